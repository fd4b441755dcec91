// Generated from src/docs/graph by `npm run generate`.
/* eslint-disable */
"use strict";var keyGraph=(()=>{var Jt=Object.create;var q=Object.defineProperty;var qt=Object.getOwnPropertyDescriptor;var Xt=Object.getOwnPropertyNames;var Yt=Object.getPrototypeOf,zt=Object.prototype.hasOwnProperty;var E=(e,t)=>()=>{try{return t||e((t={exports:{}}).exports,t),t.exports}catch(n){throw t=0,n}},Qt=(e,t)=>{for(var n in t)
q(e,n,{get:t[n],enumerable:!0})},Me=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t=="function")for(let o of Xt(t))!zt.call(
e,o)&&o!==n&&q(e,o,{get:()=>t[o],enumerable:!(r=qt(t,o))||r.enumerable});return e};var j=(e,t,n)=>(n=e!=null?Jt(Yt(e)):{},Me(t||!e||!e.__esModule?q(n,"default",{value:e,enumerable:!0}):n,e)),Zt=e=>Me(q({},
"__esModule",{value:!0}),e);var Qe=E((qr,ze)=>{ze.exports={}});var rt=E((Qr,nt)=>{nt.exports={}});var lt=E((ao,dt)=>{dt.exports={}});var gt=E((uo,pt)=>{pt.exports={}});var bt=E((po,xt)=>{xt.exports={}});var Mt=E((wo,Ot)=>{Ot.exports={}});var hr={};Qt(hr,{addressOf:()=>lr,countKeysUnder:()=>mr,keysUnder:()=>Oe,pathText:()=>Ut,placeAt:()=>fr,search:()=>Ht,stepText:()=>dr,
textAt:()=>pr,unpackGraph:()=>Vt});function I(e,t){let n=new Map;for(let[r,o]of e.entries()){let i=t(o,r);n.has(i)?n.get(i).push(o):n.set(i,[o])}return n}var Se=Symbol.for("specdir.keyOrder");function en(e){if(typeof e!="object"||e===null)return!1;let t=Object.getPrototypeOf(
e);return t===Object.prototype||t===null||tn(t)}function tn(e){return Object.getPrototypeOf(e)===null&&Object.hasOwn(e,"\
isPrototypeOf")}function m(e){return typeof e=="object"&&e?.constructor===Object?!0:en(e)||Object.prototype.toString.call(
e)==="[object Object]"}function X(e,t){return Object.hasOwn(e,t)?e[t]:void 0}function Y(e){let t=Object.keys(e),n=e[Se];return n?[...new Set([...n.filter(r=>Object.hasOwn(e,r)),...t])]:t}function nn(e,t){
return Object.keys(e).some((n,r)=>n!==t[r])&&Object.defineProperty(e,Se,{value:t,configurable:!0}),e}function rn(e){let t=[...e];return nn(Object.fromEntries(t),t.map(([n])=>n))}function ie(e,t){if(t===void 0)return e;if(!m(
e)||!m(t))return t;let n=new Set([...Y(t),...Y(e)]);return rn([...n].map(r=>[r,ie(X(e,r),X(t,r))]))}var on=/[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g,sn=/^[ !#-[\]-~]*$/,an={"\n":"\\n",
"\r":"\\r","	":"\\t"},$e=80;function y(e){return e.replace(on,t=>an[t]??`\\u${t.charCodeAt(0).toString(16).padStart(4,"0")}`)}
function Te(e){return e.length>$e?`${y(JSON.stringify(e.slice(0,$e-20)))}\u2026`:sn.test(e)?`"${e}"`:y(JSON.stringify(e))}
function un(e){return e<1e3?String(e):String(e).replace(/\B(?=(\d{3})+$)/g,",")}function Ae(e,t){return`${un(e)} ${t}${e===
1?"":"s"}`}var l={any:"item"},h={any:"key"};var cn=320,ue=/"(?:[^"\\]|\\.)*"|'[^']*'/.source,fn=/(?!["'])(?:\\\.|[^.[\]])+/.source,dn=`(?:(?<!^)\\.)?\\[\\s*(\\d+|\\*|${ue}\
)?\\s*\\]`,se=new RegExp(`${dn}|(?:^|(?<!^)\\.)(${ue}|${fn})`,"y"),kr=new RegExp(`^(?:(?<=^|[.[]\\s*)(?:${ue})|[^=])*`),
ae=new Set,ln;function pn(e){return ae.has(e)?!0:(/[^ -~]/.test(e)?ln??=new RegExp("^[\\p{L}_$][\\p{L}\\p{N}_$-]{0,79}$",
"u"):/^[A-Za-z_$][\w$-]{0,79}$/).test(e)?(ae.size<1e3&&ae.add(e),!0):!1}function z(e){let t="";for(let n of e)typeof n==
"number"?t+=`[${n}]`:pn(n)?t=t===""?n:`${t}.${n}`:t+=`[${n.length>cn?Te(n):y(JSON.stringify(n))}]`;return t}function N(e,t="\
<name>"){let n=e.length===1?/^\S(?:.*\S)?$/:/^(?!'|<.+>$)[^\s.*"[\]\\]+$/;return e.reduce((r,o)=>o===l||typeof o=="numbe\
r"?`${r}[${o===l?"":String(o)}]`:typeof o!="string"||n.test(o)&&o!==t&&o!=="*"?(r&&`${r}.`)+(typeof o=="string"?o:t):e.length===
1?JSON.stringify(o):`${r}[${JSON.stringify(o)}]`,"")}function Q(e){let t=[];for(se.lastIndex=0;se.lastIndex<e.length;){let n=se.
exec(e);if(n===null)return;let[,r,o]=n,i=o===void 0?gn(r):mn(o);if(i===void 0)return;t.push(i)}return t}function gn(e){return e===void 0||e==="*"?l:/^\d/.test(e)?Number(e):Ee(e)}function mn(e){return/^["']/.test(e)?Ee(e):/^(?:\*|<[^<>]+>)$/.
test(e)?h:e.replaceAll("\\.",".")}function Ee(e){if(e.startsWith("'"))return e.slice(1,-1);try{return JSON.parse(e)}catch{
return}}function je(e,t){return e.reduceRight((n,r)=>typeof r=="number"?[n]:{[r]:n},t)}function k(e){let t=new WeakMap;return(n,...r)=>{let o=t.get(n);return o===void 0&&t.set(n,o=e(n,...r)),o}}function Ie(e){
let t;return()=>(t??=[e()])[0]}function G(e){return e===l||typeof e=="number"}function ve(e,t="<name>"){return e.map(n=>typeof n=="object"?n===l?0:t:n)}
var yn={path:[],value:void 0,isThere:!0};function hn(e,t,n){let r=typeof t=="string"&&m(e.value)?X(e.value,t):void 0,o=n.
presence==="open"&&r===void 0;return{path:[...e.path,t],value:n.isSecret?void 0:ie(n.value,r),isThere:n.presence!=="opti\
onal"||m(r),onlyWith:o?void 0:e.isThere?e.onlyWith:e.path}}function ce({path:e,key:t,outer:n}){return t&&n?hn(ce(n),e.at(
-1),t.own):yn}function fe({top:e}){return{path:[],node:e}}function T(e,t){let{keys:n,renamed:r,forbidden:o,namePatterns:i}=e.
node,s=(c,x)=>{let w=n.get(c);return w&&{path:[...e.path,x],node:w.inside(),key:w,outer:e}};if(typeof t=="number")return s(
l,t);if(typeof t!="string"||n.has(t))return s(t,t);let u=r.get(t);return u!==void 0?s(u,u):(i.length===0||i.some(c=>c.test(
t)))&&!o.has(t)?s(h,t):void 0}function de(e){return[...e.node.keys.keys()].flatMap(t=>T(e,t)??[])}function v({keys:e}){return[
...e.keys()].filter(t=>typeof t=="string")}var xn=50,bn=2e4,wn=2e5;function Z(e){let t=[{path:[],node:e}],n=new Map;for(let r of t){
if(t.length>wn)break;let o=n.get(r.node)??0;if(!(o>0&&(o>=xn||t.length>bn||Re(r,r.node)))){n.set(r.node,o+1);for(let i of de(
r))t.push(i)}}return t.slice(1)}function Re({outer:e},t){return e!==void 0&&(e.node===t||Re(e,t))}function le(e,t){return Nn(t)(e)}function Nn(e){let t=[...e],n=t.map(Le);return r=>{if(r.length>100)return;let o=Le(r),i=o.length<2?0:o.length<6?1:o.length<
12?2:3;for(let s=0;s<=i;s++){let u=n.findIndex(a=>C(o,a,s)<=s);if(u>=0)return t[u]}}}function Le(e){return/[^a-z0-9]/.test(
e)?e.toLowerCase().replace(/[-_\s]/g,""):e}function C(e,t,n,r=0,o=0){for(;r<e.length&&e.charCodeAt(r)===t.charCodeAt(o);)
r++,o++;let i=Math.abs(e.length-r-(t.length-o));if(i>n||r===e.length||o===t.length)return i;if(n===0)return 1;let s=e[r]===
t[o+1]&&e[r+1]===t[o];return 1+Math.min(C(e,t,n-1,r+1,o),C(e,t,n-1,r,o+1),C(e,t,n-1,r+1,o+1),s?C(e,t,n-1,r+2,o+2):n)}var Pn=4,kn=8;var Fe=32,We=64;var Tr=Pn|kn;function ee(e,t){let n=ge(t),r=_e(e,t);if(M(r)&&(n===t||R(r.place)))return r;let o=_e(e,n),i=!M(o)&&/^\w+$/.test(n)?e.variables().
get(n):void 0;return i?Be(fe(e),i):o}function ge(e){let t=e.trim().replace(/^- +/,""),[,n=t]=/^((?:"[^"]*"|'[^']*'|[^"'])+?)\s*(?::(?:\s.*)?|=.*|\.)$/s.
exec(t)??[];return n}function M({place:e,rest:t}){return t.length===0&&e.path.length>0}function R({path:e,outer:t}){let n=e.
at(-1);return typeof n=="string"&&t!==void 0&&t.node.keys.has(n)}function Ge({place:{path:e,node:t},rest:[n]}){let r=G(n),
o=[...t.keys.keys()].some(i=>i===l===r)||t.forbidden.size>0;return n!==void 0&&e.length>0&&!o&&(t.kinds&(r?Fe:We))!==0}function Ce({
place:e,rest:[t]}){return typeof t=="string"&&e.node.forbidden.has(t)}function He(e,{place:t,rest:n}){if(n.length===0)return[];
let r=pe(t,n),[o,...i]=n,s=typeof o=="string"&&i.length===0?me(t,o):[],u=[...r?[r]:[],...s.filter(({key:a})=>a!==r?.key)];
return u.length>0?u:Kn(e,[...t.path,...n])}function me(e,t){return v(e.node).filter(r=>t!==""&&H(r).startsWith(H(t))).flatMap(
r=>T(e,r)??[])}function H(e){return e.toLowerCase().replace(/(?<=.)[-_]/g,"")}function _e(e,t){let n=e.top.keys.has(t)?[
t]:void 0;return Be(fe(e),e.moves.get(t)??n??Q(t)??[t])}function Be(e,t){for(;t.length>0;){let[n,r]=Dn(e.node,t),o=T(e,n);
if(o===void 0)break;e=o,t=t.slice(r)}return{place:e,rest:t}}function Dn({keys:e},t){for(let o=1;o<=t.length&&typeof t[o-
1]=="string";o++){let i=t.slice(0,o).join(".");if(e.has(i))return[i,o]}let[n]=t,r=e.has(l);return typeof n=="number"?[!r&&
e.has(String(n))?String(n):n,1]:n===h?[r&&!e.has(h)?l:h,1]:n===l?[!r&&e.has(h)?h:l,1]:[r&&/^\d+$/.test(String(n))?Number(
n):n,1]}function pe(e,[t,...n]){if(t===void 0)return e;let r=typeof t=="string"?le(t,v(e.node)):void 0,o=T(e,t)??(r===void 0?
void 0:T(e,r));if(o)return pe(o,n);let i=G(e.path.at(-1))?void 0:T(e,l);return i&&pe(i,[t,...n])}function Kn(e,t){let n=ye(
e),r=[...n.keys()],o=t.findLast(a=>typeof a=="string")??"",i=n.has(o)?o:le(o,r),s=i===void 0?r.filter(a=>o.length>1&&a.startsWith(
o)):[i],u=({path:a})=>a.filter(c=>typeof c=="string"&&t.includes(c)).length;return s.flatMap(a=>n.get(a)??[]).sort((a,c)=>u(
c)-u(a))}var On=k(e=>I(Z(e).filter(R),({path:t})=>t.at(-1)));function ye({top:e}){return On(e)}function D(e){return Array.isArray(e)||m(e)}function te(e,t){return{comment:t?.([])?.comment,key:"",path:[],value:Je(e)}}
function g({value:e,path:t},n){return(Array.isArray(e)?[...e.keys()]:Y(e)).filter(o=>typeof o=="number"||e[o]!==void 0).
map(o=>{let i=[...t,o];return{...n?.(i),key:String(o),path:i,value:Je(e[o])}})}function he(e){return e.forEach((t,n)=>{t.
group!==e[n-1]?.group&&(t.heading=t.group??"Other")}),e}function K(e){return!e.commentedOut}var B=class extends Error{constructor(n,r){
super(`${z(n)||"the value"} cannot be written: ${r}`);this.path=n;this.reason=r}path;reason};function d(e,{path:t,value:n},r=Mn(
n)){return new B(t,`${e} cannot hold ${r}`)}function Je(e){return e instanceof Date&&!Number.isNaN(e.getTime())?e.toISOString():
e}function Mn(e){return e==null||typeof e=="number"?String(e):`a ${Object.prototype.toString.call(e).slice(8,-1)}`}function p({
comment:e,commentedOut:t,heading:n},r,o){let i=e?.trim()?e.trimEnd().split(/\r\n|[\n\r\x85\u2028\u2029]/):[],s=u=>u===""?
o:`${o} ${u}`;return[...n===void 0?[]:[s(`--- ${Ve(n)} ---`),""],...i.map(u=>s(Ve(u).trimEnd())),...t?r.map(s):r]}function b(e,t,n){
return he(e).flatMap((r,o)=>o>0&&(r.comment?.trim()||r.heading!==void 0||n?.(r))?["",...t(r)]:t(r))}function A(e){return e.
map(t=>t&&`  ${t}`)}function Ve(e){return y(e.replaceAll("	","  ")).replace(/[\ud800-\udfff\ufffe\uffff]/gu,"\uFFFD")}function P(e){
return y(JSON.stringify(e)).replaceAll("\uFFFE","\\ufffe").replaceAll("\uFFFF","\\uffff")}function Sn(e){return Object.is(
e,-0)?"-0.0":Math.abs(e)>9007199254740992?e.toExponential():String(e)}function S(e){return typeof e=="number"?Number.isFinite(
e)?Sn(e):void 0:typeof e=="boolean"||typeof e=="bigint"?String(e):void 0}var qe={lines:(e,t)=>[L(e,{indent:2,notes:t})]},Xe={lines:Ye};function xe(e,t=2){return L(te(e,void 0),{indent:t,lenient:!0})}
function L(e,t,n=t.indent>0?`
`:""){let{value:r}=e;if(!D(r)){if(typeof r=="string")return P(r);let c=r===null?"null":e.spelling??S(r);if(c!==void 0)return c;
if(typeof r=="number"&&t.lenient)return`"${r}"`;throw d("JSON",e)}let o=Array.isArray(r),i=n+" ".repeat(t.indent),s=t.indent>
0?": ":":",u=g(e,t.notes).filter(K).map(c=>i+(o?"":P(c.key)+s)+L(c,t,i)),a=u.length===0?"":u.join(",")+n;return o?`[${a}\
]`:`{${a}}`}function Ye(e,t){let n=D(e.value)?g(e,t):[];if(n.length===0)return[L(e,{indent:0})];let r=Array.isArray(e.value),
o=n.findLastIndex(K),i=he(n).flatMap((s,u)=>{let a=Ye(s,t);return r||(a[0]=`${P(s.key)}: ${a[0]}`),u!==o&&u<n.length-1&&
(a[a.length-1]+=","),p(s,a,"//")});return[r?"[":"{",...A(i),r?"]":"}"]}function ne(e,t,n){let{value:r}=e;if(D(r))return L(e,{indent:0,notes:t});if(r===null&&e.commentedOut)return"";let o=typeof r==
"string"?r:S(r);if(o===void 0)throw d(n,e);if(/[\0\ud800-\udfff]/u.test(o))throw d(n,e,"a NUL or half of a surrogate pai\
r");return o}var Ze=j(Qe(),1),$n=/^(?:(?!\s)[\w./:@,+=%?*^[\]\xa1-\uffff-])*$/,Tn=/["`]|\$(?!\s|$)|\\(?:[nrt\\$\n]|$)/,An=/^(?:[^"`\\$\r\n]|\$\w)*$/,
En=/\$\{\w+(?::?[-+?][^\s"'`\\$}#]*)?\}/g,jn=/^[^#=\n]*='[^']*\\'(?:\\'|[^'])*'\s*(?:#|$)/m,et={lines:vn,needsDict:!0,misreading:e=>jn.
test(e)?"dotenv would read past the end of a value that ends with a backslash":void 0};function tt(e,t=!1){let n=t?e.replace(
En,"x"):e;if(e.includes("\r"))return[];let r=[];return $n.test(n)&&r.push(""),!t&&!e.includes("'")&&r.push("'"),Tn.test(
n)||r.push('"'),r}function In(e){return e.replaceAll("'","\\u0027")}function vn(e,t){return b(g(e,t),n=>{if(!(0,Ze.isEnvName)(
n.key))throw d(".env",n,"a name with these characters");let r=ne(n,t,".env"),o=typeof n.value=="string"?r:In(r);if(n.prefersNode&&
tt(o).length===0&&An.test(o)){let i=[n.comment,"(quoted for Node, and not for a shell)"].filter(Boolean).join(`
`);return p({...n,comment:i},[`${n.key}="${o}"`],"#")}return p(n,`${n.key}=${Rn(o,n)}`.split(`
`),"#")})}function Rn(e,t){let n=tt(e,t.hasPlaceholders).find(o=>o!==""||/^[\w./:@,+=%-]*$/.test(e));if(n!==void 0)return n+
e+n;if(t.commentedOut)return P(e);let r=e.includes("\r")?"a carriage return":"a text with both ' and one of \" $ ` \\";throw d(
".env",t,`${r}, which Node, dotenv and a shell would read differently; keep it in a file of another format`)}var St=j(rt(),1);function ot(e,t){let n=/[^\S\n]*/y;return n.lastIndex=t,n.test(e),n.lastIndex}function it(e,t,n,r){let o=e.slice(t,n),i=o.
search(r),s=(i<0?o:o.slice(0,i)).trimEnd(),u=s.trimStart(),a=t+s.length;return{kind:"scalar",start:a-u.length,end:a,value:u,
bare:!0}}var Ln={comment:/#|\s;/,text:/(?<=\S)\s+#|\s#(?![^\s#])|\s;/,continued:/\s#(?![^\s#])/,continuedComment:/#/};function st({bare:e,value:t}){return e&&t.lastIndexOf('"')===0}function at(e,t,n,r){let o=ot(e,t),[,i,s]=/^("[^"]*"|'[^']*')(\s*$|\s+[#;]|#)/.
exec(e.slice(o,n))??[];return i===void 0||s==="#"&&r!=="comment"?it(e,t,n,Ln[r]):{kind:"scalar",start:o,end:o+i.length,value:i.
slice(1,-1),bare:!1}}var ut=/^$|^\s|\s$|[\0-\x1f\ud800-\udfff]/u,Fn=/^[[#;]|[=:]|\s[#;]/,Wn=/\]\s*[#;]/,ct={lines:_n,needsDict:!0};function _n(e,t){
let n=g(e,t),r=i=>m(i.value),o=[...n.filter(i=>!r(i)),...n.filter(r)];return b(o,i=>(r(i)?Gn:ft)(i,t),r)}function Gn(e,t){
if(ut.test(e.key)||Wn.test(e.key))throw d("INI",e,"a section of this name");let n=b(g(e,t),r=>ft(r,t));return p(e,[`[${e.
key}]`,...n],";")}function ft(e,t){let{key:n}=e;if(ut.test(n)||Fn.test(n))throw d("INI",e,"a key with these characters");
let r=ne(e,t,"INI");if(r==="")return p(e,[`${n} =`],";");let i=(typeof e.value=="string"?r:r.replace(/(?<=\s)[#;]/g,s=>`\
\\u00${s==="#"?"23":"3b"}`)).split(`
`).map(s=>Cn(s,e));return p(e,i.length===1?[`${n} = ${i[0]}`]:[`${n} =`,...A(i)],";")}function Cn(e,t){let n=[e,`"${e}"`,
`'${e}'`].find(r=>{let o=at(` ${r}`,0,r.length+1,"comment");return r!==""&&o.value===e&&!st(o)});if(n!==void 0&&!e.includes(
"\r"))return n;throw d("INI",t,"a carriage return, or a text that needs quotes and has both kinds")}var $t=j(lt(),1),ke=j(gt(),1);var mt={lines:be,needsDict:!0};function be(e,t,n=""){let r=g(e,t),o=new Set(r.slice(r.findLastIndex(s=>!Hn(s,t))+1)),i=s=>o.
has(s)?Bn(s,t,n):yt(s,t,"");return b(r,s=>p(s,i(s),"#"),s=>o.has(s))}function Hn(e,t){let{value:n}=e;return Array.isArray(
n)?n.every(m)&&g(e,t).some(K):m(n)}function Bn(e,t,n){let r=Ne(n,e);if(!Array.isArray(e.value))return[`[${r}]`,...be(e,t,
r)];let o=i=>p(i,[`[[${r}]]`,...be(i,t,r)],"#");return b(g(e,t),o,()=>!0)}function yt(e,t,n){let r=Ne(n,e);if(e.value===
null&&e.commentedOut)return[`${r} =`];if(!m(e.value))return[`${r} = ${we(e,t)}`];let o=g(e,t),i=b(o,s=>p(s,yt(s,t,r),"#"));
return o.some(K)?i:[`${r} = {}`,...i]}function we(e,t){let{value:n}=e;if(D(n)){let o=g(e,t).filter(K);if(Array.isArray(n))
return`[${o.map(s=>we(s,t)).join(", ")}]`;let i=o.map(s=>`${Ne("",s)} = ${we(s,t)}`);return i.length===0?"{}":`{ ${i.join(
", ")} }`}if(e.spelling!==void 0)return e.spelling;if(typeof n=="string")return ht(n,e);if(typeof n=="bigint"&&BigInt.asIntN(
64,n)!==n)throw d("TOML",e,"an integer beyond 64 bits");let r=S(n);if(r!==void 0)return r;if(typeof n!="number")throw d(
"TOML",e);return Number.isNaN(n)?"nan":n>0?"inf":"-inf"}function Ne(e,t){return(e&&`${e}.`)+(/^[\w-]+$/.test(t.key)?t.key:
ht(t.key,t))}function ht(e,t){if(/[\ud800-\udfff]/u.test(e))throw d("TOML",t,"half of a surrogate pair");return P(e)}var Tt=j(bt(),1);var Vn=1e4;function re(e){let t=e[0]==="-",n=t||e[0]==="+"?e.slice(1):e,r=Number(n),i=r>=9007199254740992&&n.length<=Vn&&BigInt(n)>
9007199254740992?BigInt(n):r;return t?-i:i}var wt=[["",null],["~",null],["null",null],["true",!0],["false",!1],[".inf",1/0],["+.inf",1/0],["-.inf",-1/0],[".nan",NaN]],
Un=[["y",!0],["yes",!0],["on",!0],["n",!1],["no",!1],["off",!1]],Jn,qn;function Nt(e){let t=n=>[n,n.toUpperCase(),n===".\
nan"?".NaN":n.replace(/[a-z]/,r=>r.toUpperCase())];return new Map(e.flatMap(([n,r])=>t(n).map(o=>[o,r])))}function Pt(e,t){
if(e.length<=5){let n=(t?qn??=Nt([...wt,...Un]):Jn??=Nt(wt)).get(e);if(n!==void 0)return n}return e.charCodeAt(0)>57?e:(t?
Yn(e):kt(e))??e}function kt(e){return/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(e)?re(e):/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.
test(e)?Number(e):void 0}function Xn(e){return/^[-+]?0[0-7]+$/.test(e)}function Yn(e){if(!/^(?:[-+\d]|\.\d+(?:_\d+)*(?:[eE]|$))/.
test(e))return;let t=e.replaceAll("_","");return Xn(t)?re(t.replace("0","0o")):/^[-+]?(?:0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.
test(t)?re(t):kt(t)}var zn=1024,Dt={lines:Qn};function Qn(e,t){let{inline:n,below:r}=Pe(e,t);return n===void 0||n==="{}"&&r.length>0?r:[n,...r]}
function Pe(e,t){let n=s=>[e.tag,s].filter(Boolean).join(" ")||void 0;if(!D(e.value))return{inline:n(e.spelling??tr(e)),
below:[]};let r=Array.isArray(e.value),o=g(e,t),i=b(o,s=>p(s,(r?er:Zn)(s,t),"#"));return{inline:n(o.some(K)?void 0:r?"[]":
"{}"),below:i}}function Zn(e,t){let{inline:n,below:r}=Pe(e,t),o=Kt(e.key),i=n===void 0?":":`: ${n}`;return[...o.length>zn?
[`? ${o}`,i]:[o+i],...A(r)]}function er(e,t){let{inline:n,below:r}=Pe(e,t),o=n??(r[0].startsWith("#")?void 0:r.shift());
return[o===void 0?"-":`- ${o}`,...A(r)]}function tr(e){let{value:t}=e;if(typeof t=="string")return Kt(t);if(t===null)return"\
null";let n=S(t);if(n!==void 0)return n.replace(/^(-?\d)e/,"$1.0e");if(typeof t!="number")throw d("YAML",e);return Number.
isNaN(t)?".nan":t>0?".inf":"-.inf"}function Kt(e){return/^[A-Za-z_/À-ɏ][\w ./@:+À-ɏ-]*$/.test(e)&&!/: |[: ]$/.test(e)&&
Pt(e,!0)===e?e:P(e)}var At=j(Mt(),1),nr=/(?:^|\/)(?:[jt]sconfig(?:[.-][^/]*)?|\.?devcontainer(?:-feature)?|\.vscode\/[^/]*|\.(?:babelrc|eslintrc|oxlintrc)|api-extractor|deno|tslint|typedoc|turbo)\.json$/,
Et={json:{title:"JSON",extensions:["json"],read:e=>(0,ke.jsonReader)(e,!1),writer:qe,layout:"brackets",separator:": ",language:"\
json"},jsonc:{title:"JSON",extensions:["jsonc","code-workspace"],fileNames:nr,read:e=>(0,ke.jsonReader)(e,!0),writer:Xe,
layout:"brackets",commentMark:"//",separator:": ",language:"jsonc"},yaml:{title:"YAML",extensions:["yaml","yml"],read:At.yamlReader,
writer:Dt,layout:"indentation",commentMark:"#",separator:": ",language:"yaml"},toml:{title:"TOML",extensions:["toml"],read:Tt.tomlReader,
writer:mt,layout:"tables",commentMark:"#",separator:" = ",language:"toml"},env:{title:".env",extensions:["env"],fileNames:/(?:^|\/)\.env\.[^/]*$/,
untyped:!0,variables:!0,read:St.envReader,writer:et,layout:"flat",commentMark:"#",separator:"=",language:"dotenv"},ini:{
title:"INI",extensions:["ini","cfg"],untyped:!0,read:$t.iniReader,writer:ct,layout:"sections",commentMark:";",separator:"\
 = ",language:"ini"},jsonl:{title:"JSON Lines",extensions:["jsonl","ndjson"],records:"lines"},csv:{title:"CSV",extensions:[
"csv"],untyped:!0,records:"rows",delimiters:[",",";","	","|"]},tsv:{title:"TSV",extensions:["tsv"],untyped:!0,records:"r\
ows",delimiters:["	",",",";","|"]}},jt=Object.keys(Et),Oo=new Map(jt.flatMap(e=>$(e).extensions.map(t=>[t,e]))),Mo=jt.filter(
e=>$(e).fileNames);function $(e){return Et[e]}function It(e){return $(e).records!==void 0}function vt(e){return e!==void 0&&$(e).variables===
!0}function Rt(e,t,n){let{title:r,writer:o,commentMark:i}=$(t),s=te(e,n);if(o.needsDict&&!m(e))throw d(r,s,"anything but a \
dict at its top");let c=[i===void 0?[]:p(s,[],i),o.lines(s,n)].filter(w=>w.length>0).map(w=>`${w.join(`
`)}
`).join(`
`),x=o.misreading?.(c);if(x!==void 0)throw new B([],x);return c}function Lt(e){let{path:t,format:n="yaml",variable:r,fallback:o}=e,s=o!==void 0&&typeof o!="object"&&!e.isExample?o:e.sample,
u=je(ve(t),s);try{return It(n)?V(u,"json"):vt(n)?r===void 0?V(u,"yaml"):V({[r]:s},n):V(u,n)}catch{return V(u,"yaml")}}function V(e,t){
let{language:n,layout:r}=$(t),o=Rt(e,t).trimEnd();return{fence:r==="indentation"?o.replace(/^([ -]*)"<name>":/gm,"$1<nam\
e>:"):o,language:n,isOwn:!0}}var rr=40;function Ft(e){let t=xe(e,0);return t.length<=rr?t:xe(e,1).replace(/(,?)\n */g,(n,r)=>r&&
", ")}function Ht(e,t){let n=ge(t),r=new Map(e.map(f=>[f,ee(f,t)])),o=f=>r.get(f),i=new Set,s=f=>{let J=e.flatMap(O=>or(O,f(O))).
filter(({place:O})=>!i.has(O.key));for(let{place:O}of J)i.add(O.key);return J},u=f=>M(o(f))?[o(f).place]:[],a=f=>He(f,o(
f)),c=Q(n)??[n];if(!(/\s/.test(n)&&![...r.values()].some(M))&&(c.length>1||typeof c[0]!="string")){let f=s(u);if(f.length>
0)return Gt(oe(f,"matches","match"),f,s(ir(o)));let J=[...s(a),...s(O=>sr(o(O)))];return Ct(_t(n,[...r.values()]),J)}let F=H(
String(c.length===1?c[0]:n).replace(/\s+/g,"")),W=[...De(s(Ke(f=>f===F))),...s(f=>u(f).filter(R))],U=[...De(s(Ke(f=>f.startsWith(
F)))),...De(s(Ke(f=>f.includes(F)))),...s(Wt(n,()=>"")),...s(Wt(n,cr))],_=s(u);if(W.length>0)return Gt(oe(W,"has that na\
me","have that name"),W,[...U,..._]);if(U.length>0){let f=oe(U,"mentions it","mention it");return{status:/\s/.test(n)?f:
`No key has that name. ${f}`,hits:[...U,..._]}}return _.length>0?{status:oe(_,"matches","match"),hits:_}:Ct(_t(n,[...r.values()]),
s(a))}function or(e,t){return[...I(t,({key:r})=>r).values()].map(([r,...o])=>({graph:e,place:r,others:o}))}function De(e){
return e.sort((t,n)=>t.place.path.length-n.place.path.length)}function ir(e){return t=>{let{outer:n,path:r}=e(t).place,o=r.
at(-1);return M(e(t))&&n&&typeof o=="string"?me(n,o):[]}}function sr({place:e}){return e.key?[e]:[]}function Ke(e){return t=>[
...ye(t)].flatMap(([n,r])=>e(H(n))?r:[])}function Wt(e,t){let n=e.toLowerCase().split(/\s+/);return r=>ar(r).flatMap(({place:o,
path:i})=>{let s=t(o.key?.data),u=String(o.path.at(-1)).toLowerCase();return n.some(c=>u.includes(c)||s.includes(c))&&n.
every(c=>i.includes(c)||s.includes(c))?[o]:[]})}var ar=k(({top:e})=>Z(e).filter(({path:t})=>!G(t.at(-1))).map(t=>({place:t,
path:N(t.path).toLowerCase()}))),ur={"&lt;":"<","&gt;":">","&quot;":'"',"&amp;":"&"},cr=k(({comment:e,notes:t})=>`${e} ${t}`.
replace(/<[^>]*>/g,"").replace(/&\w+;/g,n=>ur[n]??n).toLowerCase());function _t(e,t){let n=t.find(Ce);if(n)return`No key\
 matches: ${N([...n.place.path,...n.rest.slice(0,1)])} is not allowed.`;let r=t.find(Ge);return r?`No key matches, but a\
ny value is allowed inside ${N(r.place.path)}.`:`No key matches ${e}.`}function oe({length:e},t,n){return`${Ae(e,"key")}\
 ${e===1?t:n}.`}function Gt(e,t,n){return{status:n.length>0?`${e} ${n.length} more may be meant.`:e,hits:[...t,...n]}}function Ct(e,t){
return{status:t.length>0?`${e} The nearest:`:e,hits:t}}function Bt(e){return typeof e=="string"?e:e===0?l:h}function Vt({texts:e,keys:t,nodes:n,files:r}){let o=a=>{let[c,x,w]=t[a],
[F,W]=e[x];return[Bt(c),{own:F,data:W,inside:()=>s(w)}]},i=k(a=>({kinds:a.kinds,keys:new Map(a.keys.map(o)),renamed:new Map(
a.renamed),forbidden:new Set(a.forbidden),namePatterns:(a.namePatterns??[]).map(([c,x])=>new RegExp(c,x))})),s=a=>i(n[a]),
u=a=>new Map(a.map(([c,x])=>[c,x.map(Bt)]));return r.map(a=>({...a,top:s(a.top),moves:u(a.moves),variables:Ie(()=>u(a.variables))}))}function fr(e,t){let n=ee(e,t);return M(n)?n.place:void 0}function Ut({path:e}){return y(N(e))}function dr({path:e}){return y(
N(e.slice(-1)))}function lr({path:e}){return e.map(n=>typeof n=="object"?N([n]):z([n])).map((n,r)=>r===0||n.startsWith("\
[")?n:`.${n}`).join("")}function pr(e,t){let n=t.key?.data,{value:r,onlyWith:o}=ce(t),i=Ut(t),u=(gr(e).get(i)??[]).map(([
c])=>c),a={...n,path:t.path,fallback:r,format:e.format,variable:u[0]};return{...n,path:i,default:r===void 0?void 0:y(Ft(
r)),onlyWith:r!==void 0&&o?y(N(o)):void 0,variables:u,snippet:Lt(a).fence}}var gr=k(e=>I([...e.variables()],([,t])=>y(N(
t))));function Oe(e){let t=v(e.node).length===0;return de(e).flatMap(n=>{let r=n.path.at(-1),o=(r===l||r===h&&t)&&!yr(n);
return[...r===l?[]:[n],...o?Oe(n):[]]})}function mr(e){let t=v(e.node).length;return t>0?t:Oe(e).filter(R).length}function yr({
node:e,outer:t}){for(let n=t;n;n=n.outer){if(n.node===e)return!0;if(typeof n.path.at(-1)=="string")break}return!1}return Zt(hr);})();
