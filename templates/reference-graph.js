// Generated from src/docs/graph by `npm run generate`.
/* eslint-disable */
"use strict";var keyGraph=(()=>{var qt=Object.create;var X=Object.defineProperty;var Jt=Object.getOwnPropertyDescriptor;var Xt=Object.getOwnPropertyNames;var Yt=Object.getPrototypeOf,zt=Object.prototype.hasOwnProperty;var E=(e,t)=>()=>{try{return t||e((t={exports:{}}).exports,t),t.exports}catch(n){throw t=0,n}},Qt=(e,t)=>{for(var n in t)
X(e,n,{get:t[n],enumerable:!0})},Oe=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t=="function")for(let o of Xt(t))!zt.call(
e,o)&&o!==n&&X(e,o,{get:()=>t[o],enumerable:!(r=Jt(t,o))||r.enumerable});return e};var I=(e,t,n)=>(n=e!=null?qt(Yt(e)):{},Oe(t||!e||!e.__esModule?X(n,"default",{value:e,enumerable:!0}):n,e)),Zt=e=>Oe(X({},
"__esModule",{value:!0}),e);var Ze=E((Zr,Qe)=>{Qe.exports={}});var rt=E((io,nt)=>{nt.exports={}});var lt=E((yo,dt)=>{dt.exports={}});var mt=E((ho,pt)=>{pt.exports={}});var bt=E((Do,xt)=>{xt.exports={}});var St=E((Eo,Ot)=>{Ot.exports={}});var gr={};Qt(gr,{addressOf:()=>fr,countKeysUnder:()=>pr,keysUnder:()=>Ke,pathText:()=>Ut,placeAt:()=>ur,search:()=>Ht,stepText:()=>cr,
textAt:()=>dr,unpackGraph:()=>Vt});var Se=Symbol.for("specdir.keyOrder");function en(e){if(typeof e!="object"||e===null)return!1;let t=Object.getPrototypeOf(
e);return t===Object.prototype||t===null||tn(t)}function tn(e){return Object.getPrototypeOf(e)===null&&Object.hasOwn(e,"\
isPrototypeOf")}function g(e){return typeof e=="object"&&e?.constructor===Object?!0:en(e)||Object.prototype.toString.call(
e)==="[object Object]"}function Y(e,t){return Object.hasOwn(e,t)?e[t]:void 0}function G(e){let t=Object.keys(e),n=e[Se];return n?[...new Set([...n.filter(r=>Object.hasOwn(e,r)),...t])]:t}function nn(e,t){
return Object.keys(e).some((n,r)=>n!==t[r])&&Object.defineProperty(e,Se,{value:t,configurable:!0}),e}function Me(e){let t=[...e];return nn(Object.fromEntries(t),t.map(([n])=>n))}var rn=/[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g,on=/^[ !#-[\]-~]*$/,sn={"\n":"\\n",
"\r":"\\r","	":"\\t"},Te=80;function y(e){return e.replace(rn,t=>sn[t]??`\\u${t.charCodeAt(0).toString(16).padStart(4,"0")}`)}
function Ae(e){return e.length>Te?`${y(JSON.stringify(e.slice(0,Te-20)))}\u2026`:on.test(e)?`"${e}"`:y(JSON.stringify(e))}
function an(e){return e<1e3?String(e):String(e).replace(/\B(?=(\d{3})+$)/g,",")}function $e(e,t){return`${an(e)} ${t}${e===
1?"":"s"}`}var l={any:"item"},h={any:"key"};var un=320,ue=/"(?:[^"\\]|\\.)*"|'[^']*'/.source,cn=/(?!["'])(?:\\\.|[^.[\]])+/.source,fn=`(?:(?<!^)\\.)?\\[\\s*(\\d+|\\*|${ue}\
)?\\s*\\]`,se=new RegExp(`${fn}|(?:^|(?<!^)\\.)(${ue}|${cn})`,"y"),Nr=new RegExp(`^(?:(?<=^|[.[]\\s*)(?:${ue})|[^=])*`),
ae=new Set,dn;function ln(e){return ae.has(e)?!0:(/[^ -~]/.test(e)?dn??=new RegExp("^[\\p{L}_$][\\p{L}\\p{N}_$-]{0,79}$",
"u"):/^[A-Za-z_$][\w$-]{0,79}$/).test(e)?(ae.size<1e3&&ae.add(e),!0):!1}function z(e){let t="";for(let n of e)typeof n==
"number"?t+=`[${n}]`:ln(n)?t=t===""?n:`${t}.${n}`:t+=`[${n.length>un?Ae(n):y(JSON.stringify(n))}]`;return t}function w(e,t="\
<name>"){let n=e.length===1?/^\S(?:.*\S)?$/:/^(?!'|<.+>$)[^\s.*"[\]\\]+$/;return e.reduce((r,o)=>o===l||typeof o=="numbe\
r"?`${r}[${o===l?"":String(o)}]`:typeof o!="string"||n.test(o)&&o!==t&&o!=="*"?(r&&`${r}.`)+(typeof o=="string"?o:t):e.length===
1?JSON.stringify(o):`${r}[${JSON.stringify(o)}]`,"")}function Q(e){let t=[];for(se.lastIndex=0;se.lastIndex<e.length;){let n=se.
exec(e);if(n===null)return;let[,r,o]=n,i=o===void 0?pn(r):mn(o);if(i===void 0)return;t.push(i)}return t}function pn(e){return e===void 0||e==="*"?l:/^\d/.test(e)?Number(e):Ee(e)}function mn(e){return/^["']/.test(e)?Ee(e):/^(?:\*|<[^<>]+>)$/.
test(e)?h:e.replaceAll("\\.",".")}function Ee(e){if(e.startsWith("'"))return e.slice(1,-1);try{return JSON.parse(e)}catch{
return}}function Ie(e,t){return e.reduceRight((n,r)=>typeof r=="number"?[n]:{[r]:n},t)}function D(e){let t=new WeakMap;return(n,...r)=>{let o=t.get(n);return o===void 0&&t.set(n,o=e(n,...r)),o}}function je(e){let t;return()=>(t??=[e()])[0]}function j(e,t){let n=new Map;for(let r of e){let o=t(r),i=n.get(o);i?i.push(
r):n.set(o,[r])}return n}function C(e){return e===l||typeof e=="number"}function ve(e,t="<name>"){return e.map(n=>typeof n=="object"?n===l?0:t:n)}
var gn={path:[],value:void 0,isThere:!0};function yn(e,t,n){let r=typeof t=="string"&&g(e.value)?Y(e.value,t):void 0,o=n.
presence==="open"&&r===void 0;return{path:[...e.path,t],value:n.isSecret?void 0:Re(n.value,r),isThere:n.presence!=="opti\
onal"||g(r),onlyWith:o?void 0:e.isThere?e.onlyWith:e.path}}function Re(e,t){if(t===void 0)return e;if(!g(e)||!g(t))return t;
let n=new Set([...G(t),...G(e)]);return Me([...n].map(r=>[r,Re(Y(e,r),Y(t,r))]))}function ce({path:e,key:t,outer:n}){return t&&
n?yn(ce(n),e.at(-1),t.own):gn}function fe({top:e}){return{path:[],node:e}}function A(e,t){let{keys:n,renamed:r,forbidden:o,
namePatterns:i}=e.node,s=(c,x)=>{let N=n.get(c);return N&&{path:[...e.path,x],node:N.inside(),key:N,outer:e}};if(typeof t==
"number")return s(l,t);if(typeof t!="string"||n.has(t))return s(t,t);let u=r.get(t);return u!==void 0?s(u,u):(i.length===
0||i.some(c=>c.test(t)))&&!o.has(t)?s(h,t):void 0}function de(e){return[...e.node.keys.keys()].flatMap(t=>A(e,t)??[])}function v({
keys:e}){return[...e.keys()].filter(t=>typeof t=="string")}var hn=50,xn=2e4,bn=2e5;function Z(e){let t=[{path:[],node:e}],
n=new Map;for(let r of t){if(t.length>bn)break;let o=n.get(r.node)??0;if(!(o>0&&(o>=hn||t.length>xn||Fe(r,r.node)))){n.set(
r.node,o+1);for(let i of de(r))t.push(i)}}return t.slice(1)}function Fe({outer:e},t){return e!==void 0&&(e.node===t||Fe(
e,t))}function le(e,t){return Nn(t)(e)}function Nn(e){let t=[...e],n=t.map(Le);return r=>{if(r.length>100)return;let o=Le(r),i=o.length<2?0:o.length<6?1:o.length<
12?2:3;for(let s=0;s<=i;s++){let u=n.findIndex(a=>H(o,a,s)<=s);if(u>=0)return t[u]}}}function Le(e){return/[^a-z0-9]/.test(
e)?e.toLowerCase().replace(/[-_\s]/g,""):e}function H(e,t,n,r=0,o=0){for(;r<e.length&&e.charCodeAt(r)===t.charCodeAt(o);)
r++,o++;let i=Math.abs(e.length-r-(t.length-o));if(i>n||r===e.length||o===t.length)return i;if(n===0)return 1;let s=e[r]===
t[o+1]&&e[r+1]===t[o];return 1+Math.min(H(e,t,n-1,r+1,o),H(e,t,n-1,r,o+1),H(e,t,n-1,r+1,o+1),s?H(e,t,n-1,r+2,o+2):n)}var wn=4,Pn=8;var We=32,_e=64;var Mr=wn|Pn;function ee(e,t){let n=me(t),r=Ge(e,t);if(S(r)&&(n===t||R(r.place)))return r;let o=Ge(e,n),i=!S(o)&&/^\w+$/.test(n)?e.variables().
get(n):void 0;return i?Ve(fe(e),i):o}function me(e){let t=e.trim().replace(/^- +/,""),[,n=t]=/^((?:"[^"]*"|'[^']*'|[^"'])+?)\s*(?::(?:\s.*)?|=.*|\.)$/s.
exec(t)??[];return n}function S({place:e,rest:t}){return t.length===0&&e.path.length>0}function R({path:e,outer:t}){let n=e.
at(-1);return typeof n=="string"&&t!==void 0&&t.node.keys.has(n)}function Ce({place:{path:e,node:t},rest:[n]}){let r=C(n),
o=[...t.keys.keys()].some(i=>i===l===r)||t.forbidden.size>0;return n!==void 0&&e.length>0&&!o&&(t.kinds&(r?We:_e))!==0}function He({
place:e,rest:[t]}){return typeof t=="string"&&e.node.forbidden.has(t)}function Be(e,{place:t,rest:n}){if(n.length===0)return[];
let r=pe(t,n),[o,...i]=n,s=typeof o=="string"&&i.length===0?ge(t,o):[],u=[...r?[r]:[],...s.filter(({key:a})=>a!==r?.key)];
return u.length>0?u:kn(e,[...t.path,...n])}function ge(e,t){return v(e.node).filter(r=>t!==""&&B(r).startsWith(B(t))).flatMap(
r=>A(e,r)??[])}function B(e){return e.toLowerCase().replace(/(?<=.)[-_]/g,"")}function Ge(e,t){let n=e.top.keys.has(t)?[
t]:void 0;return Ve(fe(e),e.moves.get(t)??n??Q(t)??[t])}function Ve(e,t){for(;t.length>0;){let[n,r]=Dn(e.node,t),o=A(e,n);
if(o===void 0)break;e=o,t=t.slice(r)}return{place:e,rest:t}}function Dn({keys:e},t){for(let o=1;o<=t.length&&typeof t[o-
1]=="string";o++){let i=t.slice(0,o).join(".");if(e.has(i))return[i,o]}let[n]=t,r=e.has(l);return typeof n=="number"?[!r&&
e.has(String(n))?String(n):n,1]:n===h?[r&&!e.has(h)?l:h,1]:n===l?[!r&&e.has(h)?h:l,1]:[r&&/^\d+$/.test(String(n))?Number(
n):n,1]}function pe(e,[t,...n]){if(t===void 0)return e;let r=typeof t=="string"?le(t,v(e.node)):void 0,o=A(e,t)??(r===void 0?
void 0:A(e,r));if(o)return pe(o,n);let i=C(e.path.at(-1))?void 0:A(e,l);return i&&pe(i,[t,...n])}function kn(e,t){let n=ye(
e),r=[...n.keys()],o=t.findLast(a=>typeof a=="string")??"",i=n.has(o)?o:le(o,r),s=i===void 0?r.filter(a=>o.length>1&&a.startsWith(
o)):[i],u=({path:a})=>a.filter(c=>typeof c=="string"&&t.includes(c)).length;return s.flatMap(a=>n.get(a)??[]).sort((a,c)=>u(
c)-u(a))}var Kn=D(e=>j(Z(e).filter(R),({path:t})=>t.at(-1)));function ye({top:e}){return Kn(e)}function k(e){return Array.isArray(e)||g(e)}function te(e,t){return{comment:t?.([])?.comment,key:"",path:[],value:Ue(e)}}
function p({value:e,path:t},n){return(Array.isArray(e)?[...e.keys()]:G(e)).filter(o=>typeof o=="number"||e[o]!==void 0).
map(o=>{let i=[...t,o];return{...n?.(i),key:String(o),path:i,value:Ue(e[o])}})}function ne(e){return e.forEach((t,n)=>{t.
group!==e[n-1]?.group&&(t.heading=t.group??"Other")}),e}function K(e){return!e.commentedOut}var V=class extends Error{constructor(n,r){
super(`${z(n)||"the value"} cannot be written: ${r}`);this.path=n;this.reason=r}path;reason};function d(e,{path:t,value:n},r=On(
n)){return new V(t,`${e} cannot hold ${r}`)}function Ue(e){return e instanceof Date&&!Number.isNaN(e.getTime())?e.toISOString():
e}function On(e){return e==null||typeof e=="number"?String(e):`a ${Object.prototype.toString.call(e).slice(8,-1)}`}function m({comment:e,commentedOut:t,heading:n},r,o){let i=e?.trim()?e.trimEnd().split(/\r\n|[\n\r\x85\u2028\u2029]/):[],
s=u=>u===""?o:`${o} ${u}`;return[...n===void 0?[]:[s(`--- ${qe(n)} ---`),""],...i.map(u=>s(qe(u).trimEnd())),...t?r.map(
s):r]}function b(e,t,n){return ne(e).flatMap((r,o)=>o>0&&(r.comment?.trim()||r.heading!==void 0||n?.(r))?["",...t(r)]:t(
r))}function $(e){return e.map(t=>t&&`  ${t}`)}function qe(e){return y(e.replaceAll("	","  ")).replace(/[\ud800-\udfff\ufffe\uffff]/gu,
"\uFFFD")}function P(e){return y(JSON.stringify(e)).replaceAll("\uFFFE","\\ufffe").replaceAll("\uFFFF","\\uffff")}function Sn(e){return Object.
is(e,-0)?"-0.0":Math.abs(e)>9007199254740992?e.toExponential():String(e)}function M(e){return typeof e=="number"?Number.
isFinite(e)?Sn(e):void 0:typeof e=="boolean"||typeof e=="bigint"?String(e):void 0}var Xe={lines:(e,t)=>[F(e,{indent:2,notes:t})]},Ye={lines:ze};function he(e,t=2){return F(te(e,void 0),{indent:t,lenient:!0})}
function F(e,t,n=t.indent>0?`
`:""){let{value:r}=e;if(!k(r)){if(typeof r=="string")return P(r);let c=r===null?"null":M(r);if(c!==void 0)return c;if(typeof r==
"number"&&t.lenient)return`"${r}"`;throw d("JSON",e)}let o=Array.isArray(r),i=n+" ".repeat(t.indent),s=t.indent>0?": ":"\
:",u=p(e,t.notes).filter(K).map(c=>i+(o?"":P(c.key)+s)+F(c,t,i)),a=u.length===0?"":u.join(",")+n;return o?`[${a}]`:`{${a}\
}`}function ze(e,t){let n=k(e.value)?p(e,t):[];if(n.length===0)return[F(e,{indent:0})];let r=Array.isArray(e.value),o=n.
findLastIndex(K),i=ne(n).flatMap((s,u)=>{let a=ze(s,t);return r||(a[0]=`${P(s.key)}: ${a[0]}`),u!==o&&u<n.length-1&&(a[a.
length-1]+=","),m(s,a,"//")});return[r?"[":"{",...$(i),r?"]":"}"]}function re(e,t,n){let{value:r}=e;if(k(r))return F(e,{indent:0,notes:t});if(r===null&&e.commentedOut)return"";let o=typeof r==
"string"?r:M(r);if(o===void 0)throw d(n,e);if(/[\0\ud800-\udfff]/u.test(o))throw d(n,e,"a NUL or half of a surrogate pai\
r");return o}var et=I(Ze(),1),Mn=/^(?:(?!\s)[\w./:@,+=%?*^[\]\xa1-\uffff-])*$/,Tn=/["`]|\$(?!\s|$)|\\(?:[nrt\\$\n]|$)/,An=/\$\{\w+(?::?[-+?][^\s"'`\\$}#]*)?\}/g,
$n=/^[^#=\n]*='[^']*\\'(?:\\'|[^'])*'\s*(?:#|$)/m,tt={lines:In,needsDict:!0,misreading:e=>$n.test(e)?"dotenv would read \
past the end of a value that ends with a backslash":void 0};function En(e,t=!1){let n=t?e.replace(An,"x"):e;if(e.includes(
"\r"))return[];let r=[];return Mn.test(n)&&r.push(""),!t&&!e.includes("'")&&r.push("'"),Tn.test(n)||r.push('"'),r}function In(e,t){
return b(p(e,t),n=>{if(!(0,et.isEnvName)(n.key))throw d(".env",n,"a name with these characters");let r=re(n,t,".env"),o=typeof n.
value=="string"?r:r.replaceAll("'","\\u0027");return m(n,`${n.key}=${jn(o,n)}`.split(`
`),"#")})}function jn(e,t){let[n]=En(e,t.hasPlaceholders);if(n!==void 0)return n+e+n;if(t.commentedOut)return P(e);let r=e.
includes("\r")?"a carriage return":"a text with both ' and one of \" $ ` \\";throw d(".env",t,`${r}, which Node, dotenv \
and a shell would read differently`)}var Mt=I(rt(),1);function ot(e,t){let n=/[^\S\n]*/y;return n.lastIndex=t,n.test(e),n.lastIndex}function it(e,t,n,r){let o=e.slice(t,n),i=o.
search(r),s=(i<0?o:o.slice(0,i)).trimEnd(),u=s.trimStart(),a=t+s.length;return{kind:"scalar",start:a-u.length,end:a,value:u,
bare:!0}}var vn={comment:/#|\s;/,text:/(?<=\S)\s+#|\s#(?![^\s#])|\s;/,continued:/\s#(?![^\s#])/};function st({bare:e,value:t}){return e&&t.lastIndexOf('"')===0}function at(e,t,n,r){let o=ot(e,t),[,i,s]=/^("[^"]*"|'[^']*')(\s*$|\s+[#;]|#)/.
exec(e.slice(o,n))??[];return i===void 0||s==="#"&&r!=="comment"?it(e,t,n,vn[r]):{kind:"scalar",start:o,end:o+i.length,value:i.
slice(1,-1),bare:!1}}var ut=/^$|^\s|\s$|[\0-\x1f\ud800-\udfff]/u,Rn=/^[[#;]|[=:]|\s[#;]/,Fn=/\]\s*[#;]/,ct={lines:Ln,needsDict:!0};function Ln(e,t){
let n=p(e,t),r=i=>g(i.value),o=[...n.filter(i=>!r(i)),...n.filter(r)];return b(o,i=>(r(i)?Wn:ft)(i,t),r)}function Wn(e,t){
if(ut.test(e.key)||Fn.test(e.key))throw d("INI",e,"a section of this name");let n=b(p(e,t),r=>ft(r,t));return m(e,[`[${e.
key}]`,...n],";")}function ft(e,t){let{key:n}=e;if(ut.test(n)||Rn.test(n))throw d("INI",e,"a key with these characters");
let r=re(e,t,"INI");if(r==="")return m(e,[`${n} =`],";");let i=(typeof e.value=="string"?r:r.replace(/(?<=\s)[#;]/g,s=>`\
\\u00${s==="#"?"23":"3b"}`)).split(`
`).map(s=>_n(s,e));return m(e,i.length===1?[`${n} = ${i[0]}`]:[`${n} =`,...$(i)],";")}function _n(e,t){let n=[e,`"${e}"`,
`'${e}'`].find(r=>{let o=at(` ${r}`,0,r.length+1,"comment");return r!==""&&o.value===e&&!st(o)});if(n!==void 0&&!e.includes(
"\r"))return n;throw d("INI",t,"a carriage return, or a text that needs quotes and has both kinds")}var Tt=I(lt(),1),Pe=I(mt(),1);var gt={lines:xe,needsDict:!0};function xe(e,t,n=""){let r=p(e,t),o=new Set(r.slice(r.findLastIndex(s=>!Gn(s,t))+1)),i=s=>o.
has(s)?Cn(s,t,n):yt(s,t,"");return b(r,s=>m(s,i(s),"#"),s=>o.has(s))}function Gn(e,t){let{value:n}=e;return Array.isArray(
n)?n.every(g)&&p(e,t).some(K):g(n)}function Cn(e,t,n){let r=Ne(n,e);if(!Array.isArray(e.value))return[`[${r}]`,...xe(e,t,
r)];let o=i=>m(i,[`[[${r}]]`,...xe(i,t,r)],"#");return b(p(e,t),o,()=>!0)}function yt(e,t,n){let r=Ne(n,e);if(e.value===
null&&e.commentedOut)return[`${r} =`];if(!g(e.value))return[`${r} = ${be(e,t)}`];let o=p(e,t),i=b(o,s=>m(s,yt(s,t,r),"#"));
return o.some(K)?i:[`${r} = {}`,...i]}function be(e,t){let{value:n}=e;if(k(n)){let o=p(e,t).filter(K);if(Array.isArray(n))
return`[${o.map(s=>be(s,t)).join(", ")}]`;let i=o.map(s=>`${Ne("",s)} = ${be(s,t)}`);return i.length===0?"{}":`{ ${i.join(
", ")} }`}if(e.spelling!==void 0)return e.spelling;if(typeof n=="string")return ht(n,e);if(typeof n=="bigint"&&BigInt.asIntN(
64,n)!==n)throw d("TOML",e,"an integer beyond 64 bits");let r=M(n);if(r!==void 0)return r;if(typeof n!="number")throw d(
"TOML",e);return Number.isNaN(n)?"nan":n>0?"inf":"-inf"}function Ne(e,t){return(e&&`${e}.`)+(/^[\w-]+$/.test(t.key)?t.key:
ht(t.key,t))}function ht(e,t){if(/[\ud800-\udfff]/u.test(e))throw d("TOML",t,"half of a surrogate pair");return P(e)}var At=I(bt(),1);var Hn=1e4;function oe(e){let t=e[0]==="-",n=t||e[0]==="+"?e.slice(1):e,r=Number(n),i=r>=9007199254740992&&n.length<=Hn&&BigInt(n)>
9007199254740992?BigInt(n):r;return t?-i:i}var Nt=[["",null],["~",null],["null",null],["true",!0],["false",!1],[".inf",1/0],["+.inf",1/0],["-.inf",-1/0],[".nan",NaN]],
Bn=[["y",!0],["yes",!0],["on",!0],["n",!1],["no",!1],["off",!1]],Vn,Un;function wt(e){let t=n=>[n,n.toUpperCase(),n===".\
nan"?".NaN":n.replace(/[a-z]/,r=>r.toUpperCase())];return new Map(e.flatMap(([n,r])=>t(n).map(o=>[o,r])))}function Pt(e,t){
if(e.length<=5){let n=(t?Un??=wt([...Nt,...Bn]):Vn??=wt(Nt)).get(e);if(n!==void 0)return n}return e.charCodeAt(0)>57?e:(t?
Jn(e):Dt(e))??e}function Dt(e){return/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(e)?oe(e):/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.
test(e)?Number(e):void 0}function qn(e){return/^[-+]?0[0-7]+$/.test(e)}function Jn(e){if(!/^(?:[-+\d]|\.\d+(?:_\d+)*(?:[eE]|$))/.
test(e))return;let t=e.replaceAll("_","");return qn(t)?oe(t.replace("0","0o")):/^[-+]?(?:0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.
test(t)?oe(t):Dt(t)}var Xn=1024,kt={lines:Yn};function Yn(e,t){let{inline:n,below:r}=we(e,t);return n===void 0||n==="{}"&&r.length>0?r:[n,...r]}
function we(e,t){let n=s=>[e.tag,s].filter(Boolean).join(" ")||void 0;if(!k(e.value))return{inline:n(e.spelling??Zn(e)),
below:[]};let r=Array.isArray(e.value),o=p(e,t),i=b(o,s=>m(s,(r?Qn:zn)(s,t),"#"));return{inline:n(o.some(K)?void 0:r?"[]":
"{}"),below:i}}function zn(e,t){let{inline:n,below:r}=we(e,t),o=Kt(e.key),i=n===void 0?":":`: ${n}`;return[...o.length>Xn?
[`? ${o}`,i]:[o+i],...$(r)]}function Qn(e,t){let{inline:n,below:r}=we(e,t),o=n??(r[0].startsWith("#")?void 0:r.shift());
return[o===void 0?"-":`- ${o}`,...$(r)]}function Zn(e){let{value:t}=e;if(typeof t=="string")return Kt(t);if(t===null)return"\
null";let n=M(t);if(n!==void 0)return n.replace(/^(-?\d)e/,"$1.0e");if(typeof t!="number")throw d("YAML",e);return Number.
isNaN(t)?".nan":t>0?".inf":"-.inf"}function Kt(e){return/^[A-Za-z_/À-ɏ][\w ./@:+À-ɏ-]*$/.test(e)&&!/: |[: ]$/.test(e)&&
Pt(e,!0)===e?e:P(e)}var $t=I(St(),1),er=/(?:^|\/)(?:[jt]sconfig(?:[.-][^/]*)?|\.?devcontainer(?:-feature)?|\.vscode\/[^/]*|\.(?:babelrc|oxlintrc)|api-extractor|deno|tslint|typedoc|turbo)\.json$/,
Et={json:{title:"JSON",extensions:["json"],read:e=>(0,Pe.jsonReader)(e,!1),writer:Xe,layout:"brackets",separator:": ",language:"\
json"},jsonc:{title:"JSON",extensions:["jsonc","code-workspace"],fileNames:er,read:e=>(0,Pe.jsonReader)(e,!0),writer:Ye,
layout:"brackets",commentMark:"//",separator:": ",language:"jsonc"},yaml:{title:"YAML",extensions:["yaml","yml"],read:$t.yamlReader,
writer:kt,layout:"indentation",commentMark:"#",separator:": ",language:"yaml"},toml:{title:"TOML",extensions:["toml"],read:At.tomlReader,
writer:gt,layout:"tables",commentMark:"#",separator:" = ",language:"toml"},env:{title:".env",extensions:["env"],fileNames:/(?:^|\/)\.env\.[^/]*$/,
untyped:!0,variables:!0,read:Mt.envReader,writer:tt,layout:"flat",commentMark:"#",separator:"=",language:"dotenv"},ini:{
title:"INI",extensions:["ini","cfg"],untyped:!0,read:Tt.iniReader,writer:ct,layout:"sections",commentMark:";",separator:"\
 = ",language:"ini"},jsonl:{title:"JSON Lines",extensions:["jsonl","ndjson"],records:"lines"},csv:{title:"CSV",extensions:[
"csv"],untyped:!0,records:"rows",delimiters:[",",";","	","|"]},tsv:{title:"TSV",extensions:["tsv"],untyped:!0,records:"r\
ows",delimiters:["	",",",";","|"]}},It=Object.keys(Et),Lo=new Map(It.flatMap(e=>T(e).extensions.map(t=>[t,e]))),Wo=It.filter(
e=>T(e).fileNames);function T(e){return Et[e]}function jt(e){return T(e).records!==void 0}function vt(e){return e!==void 0&&T(e).variables===
!0}function Rt(e,t,n){let{title:r,writer:o,commentMark:i}=T(t),s=te(e,n);if(o.needsDict&&!g(e))throw d(r,s,"anything but a \
dict at its top");let c=[i===void 0?[]:m(s,[],i),o.lines(s,n)].filter(N=>N.length>0).map(N=>`${N.join(`
`)}
`).join(`
`),x=o.misreading?.(c);if(x!==void 0)throw new V([],x);return c}function Ft(e){let{path:t,format:n="yaml",variable:r,fallback:o}=e,s=o!==void 0&&typeof o!="object"&&!e.isExample?o:e.sample,
u=Ie(ve(t),s);try{return jt(n)?U(u,"json"):vt(n)?r===void 0?U(u,"yaml"):U({[r]:s},n):U(u,n)}catch{return U(u,"yaml")}}function U(e,t){
let{language:n,layout:r}=T(t),o=Rt(e,t).trimEnd();return{fence:r==="indentation"?o.replace(/^([ -]*)"<name>":/gm,"$1<nam\
e>:"):o,language:n,isOwn:!0}}var tr=40;function Lt(e){let t=he(e,0);return t.length<=tr?t:he(e,1).replace(/(,?)\n */g,(n,r)=>r&&
", ")}function Ht(e,t){let n=me(t),r=new Map(e.map(f=>[f,ee(f,t)])),o=f=>r.get(f),i=new Set,s=f=>{let J=e.flatMap(O=>nr(O,f(O))).
filter(({place:O})=>!i.has(O.key));for(let{place:O}of J)i.add(O.key);return J},u=f=>S(o(f))?[o(f).place]:[],a=f=>Be(f,o(
f)),c=Q(n)??[n];if(!(/\s/.test(n)&&![...r.values()].some(S))&&(c.length>1||typeof c[0]!="string")){let f=s(u);if(f.length>
0)return Gt(ie(f,"matches","match"),f,s(rr(o)));let J=[...s(a),...s(O=>or(o(O)))];return Ct(_t(n,[...r.values()]),J)}let L=B(
String(c.length===1?c[0]:n).replace(/\s+/g,"")),W=[...De(s(ke(f=>f===L))),...s(f=>u(f).filter(R))],q=[...De(s(ke(f=>f.startsWith(
L)))),...De(s(ke(f=>f.includes(L)))),...s(Wt(n,()=>"")),...s(Wt(n,ar))],_=s(u);if(W.length>0)return Gt(ie(W,"has that na\
me","have that name"),W,[...q,..._]);if(q.length>0){let f=ie(q,"mentions it","mention it");return{status:/\s/.test(n)?f:
`No key has that name. ${f}`,hits:[...q,..._]}}return _.length>0?{status:ie(_,"matches","match"),hits:_}:Ct(_t(n,[...r.values()]),
s(a))}function nr(e,t){return[...j(t,({key:r})=>r).values()].map(([r,...o])=>({graph:e,place:r,others:o}))}function De(e){
return e.sort((t,n)=>t.place.path.length-n.place.path.length)}function rr(e){return t=>{let{outer:n,path:r}=e(t).place,o=r.
at(-1);return S(e(t))&&n&&typeof o=="string"?ge(n,o):[]}}function or({place:e}){return e.key?[e]:[]}function ke(e){return t=>[
...ye(t)].flatMap(([n,r])=>e(B(n))?r:[])}function Wt(e,t){let n=e.toLowerCase().split(/\s+/);return r=>ir(r).flatMap(({place:o,
path:i})=>{let s=t(o.key?.data),u=String(o.path.at(-1)).toLowerCase();return n.some(c=>u.includes(c)||s.includes(c))&&n.
every(c=>i.includes(c)||s.includes(c))?[o]:[]})}var ir=D(({top:e})=>Z(e).filter(({path:t})=>!C(t.at(-1))).map(t=>({place:t,
path:w(t.path).toLowerCase()}))),sr={"&lt;":"<","&gt;":">","&quot;":'"',"&amp;":"&"},ar=D(({comment:e,notes:t})=>`${e} ${t}`.
replace(/<[^>]*>/g,"").replace(/&\w+;/g,n=>sr[n]??n).toLowerCase());function _t(e,t){let n=t.find(He);if(n)return`No key\
 matches: ${w([...n.place.path,...n.rest.slice(0,1)])} is not allowed.`;let r=t.find(Ce);return r?`No key matches, but a\
ny value is allowed inside ${w(r.place.path)}.`:`No key matches ${e}.`}function ie({length:e},t,n){return`${$e(e,"key")}\
 ${e===1?t:n}.`}function Gt(e,t,n){return{status:n.length>0?`${e} ${n.length} more may be meant.`:e,hits:[...t,...n]}}function Ct(e,t){
return{status:t.length>0?`${e} The nearest:`:e,hits:t}}function Bt(e){return typeof e=="string"?e:e===0?l:h}function Vt({texts:e,keys:t,nodes:n,files:r}){let o=a=>{let[c,x,N]=t[a],
[L,W]=e[x];return[Bt(c),{own:L,data:W,inside:()=>s(N)}]},i=D(a=>({kinds:a.kinds,keys:new Map(a.keys.map(o)),renamed:new Map(
a.renamed),forbidden:new Set(a.forbidden),namePatterns:(a.namePatterns??[]).map(([c,x])=>new RegExp(c,x))})),s=a=>i(n[a]),
u=a=>new Map(a.map(([c,x])=>[c,x.map(Bt)]));return r.map(a=>({...a,top:s(a.top),moves:u(a.moves),variables:je(()=>u(a.variables))}))}function ur(e,t){let n=ee(e,t);return S(n)?n.place:void 0}function Ut({path:e}){return y(w(e))}function cr({path:e}){return y(
w(e.slice(-1)))}function fr({path:e}){return e.map(n=>typeof n=="object"?w([n]):z([n])).map((n,r)=>r===0||n.startsWith("\
[")?n:`.${n}`).join("")}function dr(e,t){let n=t.key?.data,{value:r,onlyWith:o}=ce(t),i=Ut(t),s=lr(e).get(i)?.map(([a])=>a)??
[],u={...n,path:t.path,fallback:r,format:e.format,variable:s[0]};return{...n,path:i,default:r===void 0?void 0:y(Lt(r)),onlyWith:r!==
void 0&&o?y(w(o)):void 0,variables:s,snippet:Ft(u).fence}}var lr=D(e=>j(e.variables(),([,t])=>y(w(t))));function Ke(e){let t=v(
e.node).length===0;return de(e).flatMap(n=>{let r=n.path.at(-1),o=(r===l||r===h&&t)&&!mr(n);return[...r===l?[]:[n],...o?
Ke(n):[]]})}function pr(e){let t=v(e.node).length;return t>0?t:Ke(e).filter(R).length}function mr({node:e,outer:t}){for(let n=t;n;n=
n.outer){if(n.node===e)return!0;if(typeof n.path.at(-1)=="string")break}return!1}return Zt(gr);})();
