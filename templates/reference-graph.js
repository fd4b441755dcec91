// Generated from src/docs/graph by `npm run generate`.
/* eslint-disable */
"use strict";var keyGraph=(()=>{var Jt=Object.create;var q=Object.defineProperty;var qt=Object.getOwnPropertyDescriptor;var Xt=Object.getOwnPropertyNames;var Yt=Object.getPrototypeOf,zt=Object.prototype.hasOwnProperty;var I=(e,t)=>()=>{try{return t||e((t={exports:{}}).exports,t),t.exports}catch(n){throw t=0,n}},Qt=(e,t)=>{for(var n in t)
q(e,n,{get:t[n],enumerable:!0})},Oe=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t=="function")for(let o of Xt(t))!zt.call(
e,o)&&o!==n&&q(e,o,{get:()=>t[o],enumerable:!(r=qt(t,o))||r.enumerable});return e};var j=(e,t,n)=>(n=e!=null?Jt(Yt(e)):{},Oe(t||!e||!e.__esModule?q(n,"default",{value:e,enumerable:!0}):n,e)),Zt=e=>Oe(q({},
"__esModule",{value:!0}),e);var Ze=I((Ur,Qe)=>{Qe.exports={}});var ot=I((zr,rt)=>{rt.exports={}});var lt=I((ao,pt)=>{pt.exports={}});var yt=I((uo,mt)=>{mt.exports={}});var Pt=I((yo,xt)=>{xt.exports={}});var Mt=I((wo,St)=>{St.exports={}});var fr={};Qt(fr,{addressOf:()=>ir,countKeysUnder:()=>ur,keysUnder:()=>ke,pathText:()=>Ut,placeAt:()=>rr,search:()=>Ht,stepText:()=>or,
textAt:()=>sr,unpackGraph:()=>Vt});var Se=Symbol.for("specdir.keyOrder");function en(e){if(typeof e!="object"||e===null)return!1;let t=Object.getPrototypeOf(
e);return t===Object.prototype||t===null||tn(t)}function tn(e){return Object.getPrototypeOf(e)===null&&Object.hasOwn(e,"\
isPrototypeOf")}function y(e){return typeof e=="object"&&e?.constructor===Object?!0:en(e)||Object.prototype.toString.call(
e)==="[object Object]"}function X(e,t){return Object.hasOwn(e,t)?e[t]:void 0}function _(e){let t=Object.keys(e),n=e[Se];return n?[...new Set([...n.filter(r=>Object.hasOwn(e,r)),...t])]:t}function nn(e,t){
return Object.keys(e).some((n,r)=>n!==t[r])&&Object.defineProperty(e,Se,{value:t,configurable:!0}),e}function Me(e){let t=[...e];return nn(Object.fromEntries(t),t.map(([n])=>n))}var rn=/[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g,on=/^[ !#-[\]-~]*$/,sn={"\n":"\\n",
"\r":"\\r","	":"\\t"},$e=80;function g(e){return e.replace(rn,t=>sn[t]??`\\u${t.charCodeAt(0).toString(16).padStart(4,"0")}`)}
function Te(e){return e.length>$e?`${g(JSON.stringify(e.slice(0,$e-20)))}\u2026`:on.test(e)?`"${e}"`:g(JSON.stringify(e))}
function an(e){return e<1e3?String(e):String(e).replace(/\B(?=(\d{3})+$)/g,",")}function Ie(e,t){return`${an(e)} ${t}${e===
1?"":"s"}`}var d={any:"item"},h={any:"key"};var un=320,ae=/"(?:[^"\\]|\\.)*"|'[^']*'/.source,cn=/(?!["'])(?:\\\.|[^.[\]])+/.source,fn=`(?:(?<!^)\\.)?\\[\\s*(\\d+|\\*|${ae}\
)?\\s*\\]`,ie=new RegExp(`${fn}|(?:^|(?<!^)\\.)(${ae}|${cn})`,"y"),yr=new RegExp(`^(?:(?<=^|[.[]\\s*)(?:${ae})|[^=])*`),
se=new Set,dn;function pn(e){return se.has(e)?!0:(/[^ -~]/.test(e)?dn??=new RegExp("^[\\p{L}_$][\\p{L}\\p{N}_$-]{0,79}$",
"u"):/^[A-Za-z_$][\w$-]{0,79}$/).test(e)?(se.size<1e3&&se.add(e),!0):!1}function Y(e){let t="";for(let n of e)typeof n==
"number"?t+=`[${n}]`:pn(n)?t=t===""?n:`${t}.${n}`:t+=`[${n.length>un?Te(n):g(JSON.stringify(n))}]`;return t}function x(e,t="\
<name>"){let n=e.length===1?/^\S(?:.*\S)?$/:/^(?!'|<.+>$)[^\s.*"[\]\\]+$/;return e.reduce((r,o)=>o===d||typeof o=="numbe\
r"?`${r}[${o===d?"":String(o)}]`:typeof o!="string"||n.test(o)&&o!==t&&o!=="*"?(r&&`${r}.`)+(typeof o=="string"?o:t):e.length===
1?JSON.stringify(o):`${r}[${JSON.stringify(o)}]`,"")}function z(e){let t=[];for(ie.lastIndex=0;ie.lastIndex<e.length;){let n=ie.
exec(e);if(n===null)return;let[,r,o]=n,i=o===void 0?ln(r):mn(o);if(i===void 0)return;t.push(i)}return t}function ln(e){return e===void 0||e==="*"?d:/^\d/.test(e)?Number(e):je(e)}function mn(e){return/^["']/.test(e)?je(e):/^(?:\*|<[^<>]+>)$/.
test(e)?h:e.replaceAll("\\.",".")}function je(e){if(e.startsWith("'"))return e.slice(1,-1);try{return JSON.parse(e)}catch{
return}}function Ae(e,t){return e.reduceRight((n,r)=>typeof r=="number"?[n]:{[r]:n},t)}function P(e){let t=new WeakMap;return n=>(t.has(n)||t.set(n,e(n)),t.get(n))}function Ee(e){let t;return()=>(t??=[e()])[0]}
function A(e,t){let n=new Map;for(let r of e){let o=t(r),i=n.get(o);i?i.push(r):n.set(o,[r])}return n}function C(e){return e===d||typeof e=="number"}function Fe(e,t="<name>"){return e.map(n=>typeof n=="object"?n===d?0:t:n)}
var yn={path:[],value:void 0,isThere:!0};function gn(e,t,n){let r=typeof t=="string"&&y(e.value)?X(e.value,t):void 0,o=n.
presence==="open"&&r===void 0;return{path:[...e.path,t],value:n.isSecret?void 0:Re(n.value,r),isThere:n.presence!=="opti\
onal"||y(r),onlyWith:o?void 0:e.isThere?e.onlyWith:e.path}}function Re(e,t){if(t===void 0)return e;if(!y(e)||!y(t))return t;
let n=new Set([..._(t),..._(e)]);return Me([...n].map(r=>[r,Re(X(e,r),X(t,r))]))}function ue({path:e,key:t,outer:n}){return t&&
n?gn(ue(n),e.at(-1),t.own):yn}function ce({top:e}){return{path:[],node:e}}function M(e,t){let{keys:n,renamed:r,forbidden:o,
namePatterns:i}=e.node,s=(c,N)=>{let T=n.get(c);return T&&{path:[...e.path,N],node:T.inside(),key:T,outer:e}};if(typeof t==
"number")return s(d,t);if(typeof t!="string"||n.has(t))return s(t,t);let u=r.get(t);return u!==void 0?s(u,u):(i.length===
0||i.some(c=>c.test(t)))&&!o.has(t)?s(h,t):void 0}function fe(e){return[...e.node.keys.keys()].flatMap(t=>M(e,t)??[])}function E({
keys:e}){return[...e.keys()].filter(t=>typeof t=="string")}var hn=50,bn=2e4;function Q(e){let t=[{path:[],node:e}],n=new Map;
for(let r of t){let o=n.get(r.node)??0;if(!(o>0&&(o>=hn||t.length>bn||Le(r,r.node)))){n.set(r.node,o+1);for(let i of fe(
r))t.push(i)}}return t.slice(1)}function Le({outer:e},t){return e!==void 0&&(e.node===t||Le(e,t))}function de(e,t){return xn(t)(e)}function xn(e){let t=[...e],n=t.map(We);return r=>{if(r.length>100)return;let o=We(r),i=o.length<2?0:o.length<6?1:o.length<
12?2:3;for(let s=0;s<=i;s++){let u=n.findIndex(a=>H(o,a,s)<=s);if(u>=0)return t[u]}}}function We(e){return/[^a-z0-9]/.test(
e)?e.toLowerCase().replace(/[-_\s]/g,""):e}function H(e,t,n,r=0,o=0){for(;r<e.length&&e.charCodeAt(r)===t.charCodeAt(o);)
r++,o++;let i=Math.abs(e.length-r-(t.length-o));if(i>n||r===e.length||o===t.length)return i;if(n===0)return 1;let s=e[r]===
t[o+1]&&e[r+1]===t[o];return 1+Math.min(H(e,t,n-1,r+1,o),H(e,t,n-1,r,o+1),H(e,t,n-1,r+1,o+1),s?H(e,t,n-1,r+2,o+2):n)}var Pn=4,Kn=8;var ve=32,Ge=64;var Dr=Pn|Kn;function Z(e,t){let n=le(t),r=_e(e,t);if(k(r)&&(n===t||F(r.place)))return r;let o=_e(e,n),i=!k(o)&&/^\w+$/.test(n)?e.variables().
get(n):void 0;return i?Ve(ce(e),i):o}function le(e){let t=e.trim().replace(/^- +/,""),[,n=t]=/^((?:"[^"]*"|'[^']*'|[^"'])+?)\s*(?::(?:\s.*)?|=.*|\.)$/s.
exec(t)??[];return n}function k({place:e,rest:t}){return t.length===0&&e.path.length>0}function F({path:e,outer:t}){let n=e.
at(-1);return typeof n=="string"&&t!==void 0&&t.node.keys.has(n)}function Ce({place:{path:e,node:t},rest:[n]}){let r=C(n),
o=[...t.keys.keys()].some(i=>i===d===r)||t.forbidden.size>0;return n!==void 0&&e.length>0&&!o&&(t.kinds&(r?ve:Ge))!==0}function He({
place:e,rest:[t]}){return typeof t=="string"&&e.node.forbidden.has(t)}function Be(e,{place:t,rest:n}){if(n.length===0)return[];
let r=pe(t,n),[o,...i]=n,s=typeof o=="string"&&i.length===0?me(t,o):[],u=[...r?[r]:[],...s.filter(({key:a})=>a!==r?.key)];
return u.length>0?u:Nn(e,[...t.path,...n])}function me(e,t){return E(e.node).filter(r=>t!==""&&B(r).startsWith(B(t))).flatMap(
r=>M(e,r)??[])}function B(e){return e.toLowerCase().replace(/(?<=.)[-_]/g,"")}function _e(e,t){let n=e.top.keys.has(t)?[
t]:void 0;return Ve(ce(e),e.moves.get(t)??n??z(t)??[t])}function Ve(e,t){for(;t.length>0;){let[n,r]=Dn(e.node,t),o=M(e,n);
if(o===void 0)break;e=o,t=t.slice(r)}return{place:e,rest:t}}function Dn({keys:e},t){for(let o=1;o<=t.length&&typeof t[o-
1]=="string";o++){let i=t.slice(0,o).join(".");if(e.has(i))return[i,o]}let[n]=t,r=e.has(d);return typeof n=="number"?[!r&&
e.has(String(n))?String(n):n,1]:n===h?[r&&!e.has(h)?d:h,1]:n===d?[!r&&e.has(h)?h:d,1]:[r&&/^\d+$/.test(String(n))?Number(
n):n,1]}function pe(e,[t,...n]){if(t===void 0)return e;let r=typeof t=="string"?de(t,E(e.node)):void 0,o=M(e,t)??(r===void 0?
void 0:M(e,r));if(o)return pe(o,n);let i=C(e.path.at(-1))?void 0:M(e,d);return i&&pe(i,[t,...n])}function Nn(e,t){let n=ye(
e),r=[...n.keys()],o=t.findLast(a=>typeof a=="string")??"",i=n.has(o)?o:de(o,r),s=i===void 0?r.filter(a=>o.length>1&&a.startsWith(
o)):[i],u=({path:a})=>a.filter(c=>typeof c=="string"&&t.includes(c)).length;return s.flatMap(a=>n.get(a)??[]).sort((a,c)=>u(
c)-u(a))}var wn=P(e=>A(Q(e).filter(F),({path:t})=>t.at(-1)));function ye({top:e}){return wn(e)}function K(e){return Array.isArray(e)||y(e)}function ee(e,t){return{comment:t?.([])?.comment,key:"",path:[],value:Ue(e)}}
function l({value:e,path:t},n){return(Array.isArray(e)?[...e.keys()]:_(e)).filter(o=>typeof o=="number"||e[o]!==void 0).
map(o=>{let i=[...t,o];return{...n?.(i),key:String(o),path:i,value:Ue(e[o])}})}function te(e){return e.forEach((t,n)=>{t.
group!==e[n-1]?.group&&(t.heading=t.group??"Other")}),e}function D(e){return!e.commentedOut}var ge=class extends Error{constructor(n,r){
super(`${Y(n)||"the value"} cannot be written: ${r}`);this.path=n}path};function p(e,{path:t,value:n},r=kn(n)){return new ge(
t,`${e} cannot hold ${r}`)}function Ue(e){return e instanceof Date&&!Number.isNaN(e.getTime())?e.toISOString():e}function kn(e){
return e==null||typeof e=="number"?String(e):`a ${Object.prototype.toString.call(e).slice(8,-1)}`}function m({comment:e,commentedOut:t,heading:n},r,o){let i=e?.trim()?e.trimEnd().split(/\r\n|[\n\r\x85\u2028\u2029]/):[],
s=u=>u===""?o:`${o} ${u}`;return[...n===void 0?[]:[s(`--- ${Je(n)} ---`),""],...i.map(u=>s(Je(u).trimEnd())),...t?r.map(
s):r]}function b(e,t,n){return te(e).flatMap((r,o)=>o>0&&(r.comment?.trim()||r.heading!==void 0||n?.(r))?["",...t(r)]:t(
r))}function $(e){return e.map(t=>t&&`  ${t}`)}function Je(e){return g(e.replaceAll("	","  ")).replace(/[\ud800-\udfff\ufffe\uffff]/gu,
"\uFFFD")}function O(e){return g(JSON.stringify(e)).replaceAll("\uFFFE","\\ufffe").replaceAll("\uFFFF","\\uffff")}function On(e){return Object.
is(e,-0)?"-0.0":Math.abs(e)>9007199254740992?e.toExponential():String(e)}function S(e){return typeof e=="number"?Number.
isFinite(e)?On(e):void 0:typeof e=="boolean"||typeof e=="bigint"?String(e):void 0}var Xe={lines:(e,t)=>[R(e,{indent:2,notes:t})]},Ye={lines:ze};function he(e,t=2){return R(ee(e,void 0),{indent:t,lenient:!0})}
function R(e,t,n=t.indent>0?`
`:""){let{value:r}=e;if(!K(r)){if(typeof r=="string")return O(r);let c=r===null?"null":S(r);if(c!==void 0)return c;if(typeof r==
"number"&&t.lenient)return`"${r}"`;throw p("JSON",e)}let o=Array.isArray(r),i=n+" ".repeat(t.indent),s=t.indent>0?": ":"\
:",u=l(e,t.notes).filter(D).map(c=>i+(o?"":O(c.key)+s)+R(c,t,i)),a=u.length===0?"":u.join(",")+n;return o?`[${a}]`:`{${a}\
}`}function ze(e,t){let n=K(e.value)?l(e,t):[];if(n.length===0)return[R(e,{indent:0})];let r=Array.isArray(e.value),o=n.
findLastIndex(D),i=te(n).flatMap((s,u)=>{let a=ze(s,t);return r||(a[0]=`${O(s.key)}: ${a[0]}`),u!==o&&u<n.length-1&&(a[a.
length-1]+=","),m(s,a,"//")});return[r?"[":"{",...$(i),r?"]":"}"]}function ne(e,t,n){let{value:r}=e;if(K(r))return R(e,{indent:0,notes:t});if(r===null&&e.commentedOut)return"";let o=typeof r==
"string"?r:S(r);if(o===void 0)throw p(n,e);if(/[\0\ud800-\udfff]/u.test(o))throw p(n,e,"a NUL or half of a surrogate pai\
r");return o}var et=j(Ze(),1),Sn={"\n":"n","\r":"r"},tt={lines:Mn,needsDict:!0};function Mn(e,t){return b(l(e,t),n=>{if(!(0,et.isEnvName)(
n.key))throw p(".env",n,"a name with these characters");let r=ne(n,t,".env"),o=nt(r),i=n.forNode&&$n(r)||o,s=i===o||i.startsWith(
"'")?"":"(quoted for Node, and not for a shell)",u=[n.comment,s].filter(Boolean).join(`
`);return m({...n,comment:u},`${n.key}=${i}`.split(`
`),"#")})}function $n(e){let t=nt(e);if(!t.startsWith('"')||!/[\r"\\$`]/.test(e))return t;if(!e.includes("\r"))return e.
includes("'")?/["\\]/.test(e)?e.includes("`")?/^[\s"'`]|[#\n]|\s$/.test(e)?void 0:e:`\`${e}\``:`"${e.replaceAll(`
`,"\\n")}"`:`'${e}'`}function nt(e){return/^[\w./:@,+=%-]*$/.test(e)?e:/['\n\r]/.test(e)?`"${e.replace(/[\n\r"\\$`]/g,t=>`\
\\${Sn[t]??t}`)}"`:`'${e}'`}var $t=j(ot(),1);function it(e,t){let n=/[^\S\n]*/y;return n.lastIndex=t,n.test(e),n.lastIndex}function st(e,t,n,r){let o=e.slice(t,n),i=o.
search(r),s=(i<0?o:o.slice(0,i)).trimEnd(),u=s.trimStart(),a=t+s.length;return{kind:"scalar",start:a-u.length,end:a,value:u,
bare:!0}}var Tn={comment:/#|\s;/,text:/\s#(?![^\s#])|\s;/,continued:/\s#(?![^\s#])/};function at({bare:e,value:t}){return e&&t.lastIndexOf(
'"')===0}function ut(e,t,n,r){let o=it(e,t),[,i,s]=/^("[^"]*"|'[^']*')(\s*$|\s+[#;]|#)/.exec(e.slice(o,n))??[];return i===
void 0||s==="#"&&r!=="comment"?st(e,t,n,Tn[r]):{kind:"scalar",start:o,end:o+i.length,value:i.slice(1,-1),bare:!1}}var ct=/^$|^\s|\s$|[\0-\x1f\ud800-\udfff]/u,In=/^[[#;]|[=:]|\s[#;]/,jn=/\]\s*[#;]/,ft={lines:An,needsDict:!0};function An(e,t){
let n=l(e,t),r=i=>y(i.value),o=[...n.filter(i=>!r(i)),...n.filter(r)];return b(o,i=>(r(i)?En:dt)(i,t),r)}function En(e,t){
if(ct.test(e.key)||jn.test(e.key))throw p("INI",e,"a section of this name");let n=b(l(e,t),r=>dt(r,t));return m(e,[`[${e.
key}]`,...n],";")}function dt(e,t){let{key:n}=e;if(ct.test(n)||In.test(n))throw p("INI",e,"a key with these characters");
let r=ne(e,t,"INI");if(r==="")return m(e,[`${n} =`],";");let i=(typeof e.value=="string"?r:r.replace(/(?<=\s)[#;]/g,s=>`\
\\u00${s==="#"?"23":"3b"}`)).split(`
`).map(s=>Fn(s,e));return m(e,i.length===1?[`${n} = ${i[0]}`]:[`${n} =`,...$(i)],";")}function Fn(e,t){let n=[e,`"${e}"`,
`'${e}'`].find(r=>{let o=ut(` ${r}`,0,r.length+1,"comment");return r!==""&&o.value===e&&!at(o)});if(n!==void 0&&!e.includes(
"\r"))return n;throw p("INI",t,"a carriage return, or a text that needs quotes and has both kinds")}var Tt=j(lt(),1),De=j(yt(),1);var gt={lines:be,needsDict:!0};function be(e,t,n=""){let r=l(e,t),o=new Set(r.slice(r.findLastIndex(s=>!Rn(s,t))+1)),i=s=>o.
has(s)?Ln(s,t,n):ht(s,t,"");return b(r,s=>m(s,i(s),"#"),s=>o.has(s))}function Rn(e,t){let{value:n}=e;return Array.isArray(
n)?n.every(y)&&l(e,t).some(D):y(n)}function Ln(e,t,n){let r=Pe(n,e);if(!Array.isArray(e.value))return[`[${r}]`,...be(e,t,
r)];let o=i=>m(i,[`[[${r}]]`,...be(i,t,r)],"#");return b(l(e,t),o,()=>!0)}function ht(e,t,n){let r=Pe(n,e);if(e.value===
null&&e.commentedOut)return[`${r} =`];if(!y(e.value))return[`${r} = ${xe(e,t)}`];let o=l(e,t),i=b(o,s=>m(s,ht(s,t,r),"#"));
return o.some(D)?i:[`${r} = {}`,...i]}function xe(e,t){let{value:n}=e;if(K(n)){let o=l(e,t).filter(D);if(Array.isArray(n))
return`[${o.map(s=>xe(s,t)).join(", ")}]`;let i=o.map(s=>`${Pe("",s)} = ${xe(s,t)}`);return i.length===0?"{}":`{ ${i.join(
", ")} }`}if(typeof n=="string")return bt(n,e);if(typeof n=="bigint"&&BigInt.asIntN(64,n)!==n)throw p("TOML",e,"an integ\
er beyond 64 bits");let r=S(n);if(r!==void 0)return r;if(typeof n!="number")throw p("TOML",e);return Number.isNaN(n)?"na\
n":n>0?"inf":"-inf"}function Pe(e,t){return(e&&`${e}.`)+(/^[\w-]+$/.test(t.key)?t.key:bt(t.key,t))}function bt(e,t){if(/[\ud800-\udfff]/u.
test(e))throw p("TOML",t,"half of a surrogate pair");return O(e)}var It=j(Pt(),1);var Wn=1e4;function re(e){let t=e[0]==="-",n=t||e[0]==="+"?e.slice(1):e,r=Number(n),i=r>=9007199254740992&&n.length<=Wn&&
BigInt(n)>9007199254740992?BigInt(n):r;return t?-i:i}var Kt=[["",null],["~",null],["null",null],["true",!0],["false",!1],[".inf",1/0],["+.inf",1/0],["-.inf",-1/0],[".nan",NaN]],
vn=[["y",!0],["yes",!0],["on",!0],["n",!1],["no",!1],["off",!1]],Gn,_n;function Dt(e){let t=n=>[n,n.toUpperCase(),n===".\
nan"?".NaN":n.replace(/[a-z]/,r=>r.toUpperCase())];return new Map(e.flatMap(([n,r])=>t(n).map(o=>[o,r])))}function Nt(e,t){
if(e.length<=5){let n=(t?_n??=Dt([...Kt,...vn]):Gn??=Dt(Kt)).get(e);if(n!==void 0)return n}return e.charCodeAt(0)>57?e:(t?
Hn(e):wt(e))??e}function wt(e){return/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(e)?re(e):/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.
test(e)?Number(e):void 0}function Cn(e){return/^[-+]?0[0-7]+$/.test(e)}function Hn(e){if(!/^(?:[-+\d]|\.\d+(?:_\d+)*(?:[eE]|$))/.
test(e))return;let t=e.replaceAll("_","");return Cn(t)?re(t.replace("0","0o")):/^[-+]?(?:0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.
test(t)?re(t):wt(t)}var Bn=1024,kt={lines:Vn};function Vn(e,t){let{inline:n,below:r}=Ke(e,t);return n===void 0||n==="{}"&&r.length>0?r:[n,...r]}
function Ke(e,t){if(!K(e.value))return{inline:qn(e),below:[]};let n=Array.isArray(e.value),r=l(e,t),o=b(r,i=>m(i,(n?Jn:Un)(
i,t),"#"));return{inline:r.some(D)?void 0:n?"[]":"{}",below:o}}function Un(e,t){let{inline:n,below:r}=Ke(e,t),o=Ot(e.key),
i=n===void 0?":":`: ${n}`;return[...o.length>Bn?[`? ${o}`,i]:[o+i],...$(r)]}function Jn(e,t){let{inline:n,below:r}=Ke(e,
t),o=n??(r[0].startsWith("#")?void 0:r.shift());return[o===void 0?"-":`- ${o}`,...$(r)]}function qn(e){let{value:t}=e;if(typeof t==
"string")return Ot(t);if(t===null)return"null";let n=S(t);if(n!==void 0)return n.replace(/^(-?\d)e/,"$1.0e");if(typeof t!=
"number")throw p("YAML",e);return Number.isNaN(t)?".nan":t>0?".inf":"-.inf"}function Ot(e){return/^[A-Za-z_/À-ɏ][\w ./@:+À-ɏ-]*$/.
test(e)&&!/: |[: ]$/.test(e)&&Nt(e,!0)===e?e:O(e)}var jt=j(Mt(),1),Xn=/(?:^|\/)(?:[jt]sconfig(?:[.-][^/]*)?|\.?devcontainer(?:-feature)?|\.vscode\/[^/]*|\.(?:babelrc|oxlintrc)|api-extractor|deno|tslint|typedoc|turbo)\.json$/,
At={json:{title:"JSON",extensions:["json"],read:e=>(0,De.jsonReader)(e,!1),writer:Xe,layout:"brackets",separator:": ",language:"\
json"},jsonc:{title:"JSON",extensions:["jsonc","code-workspace"],fileNames:Xn,read:e=>(0,De.jsonReader)(e,!0),writer:Ye,
layout:"brackets",commentMark:"//",separator:": ",language:"jsonc"},yaml:{title:"YAML",extensions:["yaml","yml"],read:jt.yamlReader,
writer:kt,layout:"indentation",commentMark:"#",separator:": ",language:"yaml"},toml:{title:"TOML",extensions:["toml"],read:It.tomlReader,
writer:gt,layout:"tables",commentMark:"#",separator:" = ",language:"toml"},env:{title:".env",extensions:["env"],fileNames:/(?:^|\/)\.env\.[^/]*$/,
untyped:!0,variables:!0,read:$t.envReader,writer:tt,layout:"flat",commentMark:"#",separator:"=",language:"dotenv"},ini:{
title:"INI",extensions:["ini","cfg"],untyped:!0,read:Tt.iniReader,writer:ft,layout:"sections",commentMark:";",separator:"\
 = ",language:"ini"},jsonl:{title:"JSON Lines",extensions:["jsonl","ndjson"],records:"lines"},csv:{title:"CSV",extensions:[
"csv"],untyped:!0,records:"rows",delimiters:[",",";","	","|"]},tsv:{title:"TSV",extensions:["tsv"],untyped:!0,records:"r\
ows",delimiters:["	",",",";","|"]}},To=Object.keys(At);function L(e){return At[e]}function Et(e){return L(e).records!==void 0}function Ft(e){return e!==void 0&&L(e).variables===
!0}function Rt(e,t,n){let{title:r,writer:o,commentMark:i}=L(t),s=ee(e,n);if(o.needsDict&&!y(e))throw p(r,s,"anything but a \
dict at its top");return[i===void 0?[]:m(s,[],i),o.lines(s,n)].filter(c=>c.length>0).map(c=>`${c.join(`
`)}
`).join(`
`)}function Lt(e){let{path:t,format:n="yaml",variable:r,fallback:o}=e,s=o!==void 0&&typeof o!="object"&&!e.isExample?o:e.sample,
u=Ae(Fe(t),s);try{return Et(n)?V(u,"json"):Ft(n)?r===void 0?V(u,"yaml"):V({[r]:s},n):V(u,n)}catch{return V(u,"yaml")}}function V(e,t){
let{language:n,layout:r}=L(t),o=Rt(e,t).trimEnd();return{fence:r==="indentation"?o.replace(/^([ -]*)"<name>":/gm,"$1<nam\
e>:"):o,language:n,isOwn:!0}}var Yn=40;function Wt(e){let t=he(e,0);return t.length<=Yn?t:he(e,1).replace(/(,?)\n */g,(n,r)=>r&&
", ")}function Ht(e,t){let n=le(t),r=new Map(e.map(f=>[f,Z(f,t)])),o=f=>r.get(f),i=new Set,s=f=>{let J=e.flatMap(w=>zn(w,f(w))).
filter(({place:w})=>!i.has(w.key));for(let{place:w}of J)i.add(w.key);return J},u=f=>k(o(f))?[o(f).place]:[],a=f=>Be(f,o(
f)),c=z(n)??[n];if(!(/\s/.test(n)&&![...r.values()].some(k))&&(c.length>1||typeof c[0]!="string")){let f=s(u);if(f.length>
0)return _t(oe(f,"matches","match"),f,s(Qn(o)));let J=[...s(a),...s(w=>Zn(o(w)))];return Ct(Gt(n,[...r.values()]),J)}let W=B(
String(c.length===1?c[0]:n).replace(/\s+/g,"")),v=[...Ne(s(we(f=>f===W))),...s(f=>u(f).filter(F))],U=[...Ne(s(we(f=>f.startsWith(
W)))),...Ne(s(we(f=>f.includes(W)))),...s(vt(n,()=>"")),...s(vt(n,nr))],G=s(u);if(v.length>0)return _t(oe(v,"has that na\
me","have that name"),v,[...U,...G]);if(U.length>0){let f=oe(U,"mentions it","mention it");return{status:/\s/.test(n)?f:
`No key has that name. ${f}`,hits:[...U,...G]}}return G.length>0?{status:oe(G,"matches","match"),hits:G}:Ct(Gt(n,[...r.values()]),
s(a))}function zn(e,t){return[...A(t,({key:r})=>r).values()].map(([r,...o])=>({graph:e,place:r,others:o}))}function Ne(e){
return e.sort((t,n)=>t.place.path.length-n.place.path.length)}function Qn(e){return t=>{let{outer:n,path:r}=e(t).place,o=r.
at(-1);return k(e(t))&&n&&typeof o=="string"?me(n,o):[]}}function Zn({place:e}){return e.key?[e]:[]}function we(e){return t=>[
...ye(t)].flatMap(([n,r])=>e(B(n))?r:[])}function vt(e,t){let n=e.toLowerCase().split(/\s+/);return r=>er(r).flatMap(({place:o,
path:i})=>{let s=t(o.key?.data),u=String(o.path.at(-1)).toLowerCase();return n.some(c=>u.includes(c)||s.includes(c))&&n.
every(c=>i.includes(c)||s.includes(c))?[o]:[]})}var er=P(({top:e})=>Q(e).filter(({path:t})=>!C(t.at(-1))).map(t=>({place:t,
path:x(t.path).toLowerCase()}))),tr={"&lt;":"<","&gt;":">","&quot;":'"',"&amp;":"&"},nr=P(({comment:e,notes:t})=>`${e} ${t}`.
replace(/<[^>]*>/g,"").replace(/&\w+;/g,n=>tr[n]??n).toLowerCase());function Gt(e,t){let n=t.find(He);if(n)return`No key\
 matches: ${x([...n.place.path,...n.rest.slice(0,1)])} is not allowed.`;let r=t.find(Ce);return r?`No key matches, but a\
ny value is allowed inside ${x(r.place.path)}.`:`No key matches ${e}.`}function oe({length:e},t,n){return`${Ie(e,"key")}\
 ${e===1?t:n}.`}function _t(e,t,n){return{status:n.length>0?`${e} ${n.length} more may be meant.`:e,hits:[...t,...n]}}function Ct(e,t){
return{status:t.length>0?`${e} The nearest:`:e,hits:t}}function Bt(e){return typeof e=="string"?e:e===0?d:h}function Vt({texts:e,keys:t,nodes:n,files:r}){let o=a=>{let[c,N,T]=t[a],
[W,v]=e[N];return[Bt(c),{own:W,data:v,inside:()=>s(T)}]},i=P(a=>({kinds:a.kinds,keys:new Map(a.keys.map(o)),renamed:new Map(
a.renamed),forbidden:new Set(a.forbidden),namePatterns:(a.namePatterns??[]).map(([c,N])=>new RegExp(c,N))})),s=a=>i(n[a]),
u=a=>new Map(a.map(([c,N])=>[c,N.map(Bt)]));return r.map(a=>({...a,top:s(a.top),moves:u(a.moves),variables:Ee(()=>u(a.variables))}))}function rr(e,t){let n=Z(e,t);return k(n)?n.place:void 0}function Ut({path:e}){return g(x(e))}function or({path:e}){return g(
x(e.slice(-1)))}function ir({path:e}){return e.map(n=>typeof n=="object"?x([n]):Y([n])).map((n,r)=>r===0||n.startsWith("\
[")?n:`.${n}`).join("")}function sr(e,t){let n=t.key?.data,{value:r,onlyWith:o}=ue(t),i=Ut(t),s=ar(e).get(i)?.map(([a])=>a)??
[],u={...n,path:t.path,fallback:r,format:e.format,variable:s[0]};return{...n,path:i,default:r===void 0?void 0:g(Wt(r)),onlyWith:r!==
void 0&&o?g(x(o)):void 0,variables:s,snippet:Lt(u).fence}}var ar=P(e=>A(e.variables(),([,t])=>g(x(t))));function ke(e){let t=E(
e.node).length===0;return fe(e).flatMap(n=>{let r=n.path.at(-1),o=(r===d||r===h&&t)&&!cr(n);return[...r===d?[]:[n],...o?
ke(n):[]]})}function ur(e){let t=E(e.node).length;return t>0?t:ke(e).filter(F).length}function cr({node:e,outer:t}){for(let n=t;n;n=
n.outer){if(n.node===e)return!0;if(typeof n.path.at(-1)=="string")break}return!1}return Zt(fr);})();
